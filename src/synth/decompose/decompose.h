/* Algorithm 1, or its refinement. */
#ifndef BN_SYNTH_DECOMPOSE_H
#define BN_SYNTH_DECOMPOSE_H

#include "src/synth/problem/problem.h"

bn_answer bn_decompose(const bn_problem *problem, bool refined, bn_design *design);

#endif
