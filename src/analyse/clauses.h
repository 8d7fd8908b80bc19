/* A function as a short list of the cases that it rules out, which is how people write assumptions. */
#ifndef BN_CLAUSES_H
#define BN_CLAUSES_H

#include "src/solve/bdd.h"

typedef BN_LIST(bn_lits) bn_clauses; /* each a disjunction of literals; shortest first */

/* Prime clauses whose conjunction equals f wherever `care` holds. False if it takes more than `most` or the
 * session fails. `variables` are all that f and care depend on. Free *out either way. */
bool bn_clauses_find(bn_clauses *out, bn_bdds *bdds, bn_bdd f, bn_bdd care, const bn_lits *variables,
                     size_t most);
void bn_clauses_free(bn_clauses *clauses);

#endif
