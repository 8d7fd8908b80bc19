/* From BDDs to small formulas. */
#ifndef BN_MINIMISE_H
#define BN_MINIMISE_H

#include "src/solve/bdd.h"

/* Small irredundant formulas that equal the functions wherever `care` holds. They share parts, and one may
 * contain another. Effort is bounded, and counted in work rather than time; what is too hard comes out as
 * multiplexers. `out` is right even if the session fails on the way, given that it had not failed before. */
void bn_minimise(bn_bdds *bdds, const bn_bdd *functions, size_t count, bn_bdd care, bn_lit *out);

#endif
