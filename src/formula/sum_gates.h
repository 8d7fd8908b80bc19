/* The gates of a weighted sum. */
#ifndef BN_SUM_GATES_H
#define BN_SUM_GATES_H

#include "src/formula/aig.h"

/* True where the amounts of the true terms come to `least` or more, with 0 < least <= their total. */
bn_lit bn_sum_gates(bn_aig *aig, const bn_addends *terms, uint64_t least);

#endif
