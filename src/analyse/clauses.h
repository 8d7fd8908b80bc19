/* A function as a short list of the cases that it rules out, which is how people write assumptions. */
#ifndef BN_CLAUSES_H
#define BN_CLAUSES_H

#include "src/solve/bdd.h"

/* A conjunction of prime clauses that equals f wherever `care` holds; BN_NONE if it takes more than `most`
 * clauses or the session fails. `variables` are all that f and care depend on. */
bn_lit bn_clauses(bn_bdds *bdds, bn_bdd f, bn_bdd care, const bn_lits *variables, size_t most);

#endif
