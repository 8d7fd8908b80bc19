/* The central problem: one controller that reads every external input and sets every control. */
#ifndef BN_SYNTH_CENTRAL_H
#define BN_SYNTH_CENTRAL_H

#include "src/synth/problem/problem.h"

/* Decides it for the scenarios `within`. Gives the design on BN_YES and the true
 * inputs of a lost scenario on BN_NO; either may be NULL. */
bn_answer bn_solve_centrally(const bn_problem *problem, bn_lit within, bn_design *design, bn_lits *lost);

#endif
