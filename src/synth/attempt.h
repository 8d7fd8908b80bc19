/* One synthesis under way, and its stages. */
#ifndef BN_ATTEMPT_H
#define BN_ATTEMPT_H

#include "src/synth/problem/probes.h"
#include <epsynth/synthesis.h>

typedef struct {
    bn_problem problem;
    const bn_synthesis_options *options;
    bn_result *result;
    bool goals;                     /* wanted, and the network has some */
    uint64_t gates;                 /* of the network, before any method adds to them */
    bool finished[BN_METHOD_COUNT]; /* a longer turn would not help, or is not allowed */
    uint64_t last_turn[BN_METHOD_COUNT];
    bn_design design;
    bn_lits lost;
    bn_scenarios witnesses;
    bn_scenarios alike; /* that not even a central controller survives, since sensors hide the difference */
    bool by_exact;      /* the design is of the exact method, which has met the goals as far as it can */
} bn_attempt;

/* decide.c */
void bn_decide(
    bn_attempt *a); /* runs the method that was asked for, or auto's turns, until there is a verdict */
void bn_explain(bn_attempt *a); /* of a no */
/* deliver.c: of a yes. Meets the goals, prints and proves the protocol, and adds its interlocks. */
bn_status bn_deliver(bn_attempt *a, bn_messages *messages);

#endif
