/* Weighted sums as the few sets of their terms that can pass the bound. */
#ifndef BN_COVERS_H
#define BN_COVERS_H

#include "src/synth/game/narrow.h"

/* Rewrites the sums in the contract and the goals, where that is cheap. The contract stays the same function
 * wherever `domain` holds, and so do the goals wherever the contract holds too. */
void bn_replace_sums_by_covers(const bn_problem *problem, bn_lit domain, bn_lit *contract,
                               bn_local_goals *goals);

#endif
