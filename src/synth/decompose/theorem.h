/* The completeness theorem: where a failure of Algorithm 1 proves that no protocol exists. */
#ifndef BN_SYNTH_THEOREM_H
#define BN_SYNTH_THEOREM_H

#include "src/synth/problem/problem.h"

/* Whether the theorem applies. Appends to `reasons`, which may be NULL, why it does not. */
bool bn_theorem_applies(const bn_problem *problem, bn_strings *reasons);

#endif
