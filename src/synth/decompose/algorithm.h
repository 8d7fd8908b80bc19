/* Algorithm 1 of Sahin and Ozay: a local contract and a controller for each subsystem, leaf by leaf. */
#ifndef BN_SYNTH_ALGORITHM_H
#define BN_SYNTH_ALGORITHM_H

#include "src/synth/decompose/steps.h"

/* Runs it with these steps, and gives the design on BN_YES. BN_NO means that every distribution was tried
 * with nothing left out, which proves the problem unrealizable only with the paper's steps, where the
 * completeness theorem applies. */
bn_answer bn_decompose(const bn_problem *problem, const bn_steps *steps, bn_design *design);

#endif
