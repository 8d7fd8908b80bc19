/* Weighted sums: a bound on the amounts of those terms that are true. */
#ifndef BN_SUM_H
#define BN_SUM_H

#include "src/formula/aig.h"

#define BN_WHOLE 1000                     /* amounts are in thousandths of their unit */
#define BN_WIDE_SUM 20                    /* terms; past these a solver may stall on a sum */
#define BN_MAX_TOTAL 1000000000000000000U /* of a bound, and of the amounts of one sum together */

/* The sum as a formula; its own `formula` is ignored. Constant terms are folded into the bound, and equal
 * ones merged. It takes at most about ten gates for each set bit of the amounts, or a thousand or so. */
bn_lit bn_sum_formula(bn_aig *aig, const bn_sum *sum);

/* The sum that this literal is or negates, or NULL. Valid until the next bn_sum_formula. */
const bn_sum *bn_sum_of(const bn_aig *aig, bn_lit lit);

/* The least total at which an `at_least` sum is true, or another false. */
static inline uint64_t bn_sum_threshold(const bn_sum *sum)
{
    return sum->bound + !sum->at_least;
}

bn_sum bn_sum_copy(const bn_sum *sum);              /* the caller releases its terms */
void bn_sum_record(bn_aig *aig, const bn_sum *sum); /* keeps a copy of one whose gates the graph has */

uint64_t bn_common_divisor(uint64_t a, uint64_t b); /* the greatest; 0 leaves the other as it is */

#endif
