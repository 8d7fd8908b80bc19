/* Inputs that the functions read only as their conjunction, such as healthy(T) and fed(T), become one. */
#ifndef BN_MERGE_H
#define BN_MERGE_H

#include "src/formula/substitute.h"
#include "src/solve/bdd.h"

/* Rewrites the functions and drops levels from the list. `meaning` turns a formula for the new functions into
 * one for the old. */
void bn_merge_inputs(bn_bdds *bdds, bn_bdd *functions, size_t count, bn_indices *levels,
                     bn_substitution *meaning);

#endif
