/* The exact method: decides the distributed problem, for any architecture. */
#ifndef BN_SYNTH_EXACT_H
#define BN_SYNTH_EXACT_H

#include "src/synth/problem/probes.h"
#include "src/synth/problem/problem.h"

typedef struct {
    const bn_scenarios *seeds; /* to try first; may be NULL */
    bn_scenarios *witnesses;   /* on BN_NO gets a minimal set that no controllers survive; may be NULL */
    bool goals;                /* meet them in the probes; cleared if that cost too much */
    uint64_t steps;            /* the budget for the verdict, apart from goals and witnesses; 0 for none */
    bn_coverage coverage;      /* gets what those probes cover */
} bn_exact_options;

/* Decides whether the design's controllers, with their inputs, have functions that meet every pair. */
bn_answer bn_solve_exactly(const bn_problem *problem, bn_design *design, bn_exact_options *options);

#endif
