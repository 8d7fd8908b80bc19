/* Proof of any protocol, for all scenarios. */
#ifndef EPSYNTH_PROOF_H
#define EPSYNTH_PROOF_H

#include <epsynth/synthesis.h>

BN_BEGIN_PUBLIC

typedef enum {
    BN_BROKEN_GUARANTEE,
    BN_BROKEN_SAFETY,
    BN_BROKEN_STEADY,      /* the logic oscillates */
    BN_BROKEN_LOCAL,       /* a controller breaks its own local contract */
    BN_BROKEN_COMPOSITION, /* the local contracts do not imply a rule of the model */
    BN_BROKEN_SWITCHING    /* a hazard: a contactor can close in mid-transfer and break a switching rule */
} bn_violation_kind;

typedef struct {
    bn_violation_kind kind;
    char *rule;
    bn_strings parts; /* the conjuncts that are false in the scenario; for STEADY, the controls that move */
    char *owner;      /* the contract or controller that it belongs to; may be NULL */
    unsigned line;    /* in the protocol for STEADY and LOCAL, else in the model; may be 0 */
    /* With the fewest faults. For LOCAL it is over the controller's own inputs, "fed(T1)" included. */
    bn_scenario scenario;
    /* A shortest list of scenarios from cold that leads to it. The last is `scenario`, and only logic with
     * feedback needs others. */
    bn_string_lists history;
    /* For STEADY: the controls that are set after each round of the cycle. */
    bn_string_lists cycle;
    /* For SWITCHING, with the fewest faults and then the fewest contactors out of place. */
    char *contactor;      /* that closes; NULL for the other kinds */
    bn_strings closed;    /* the others that are in */
    bn_strings misplaced; /* the others that are not where they will settle */
    bn_strings paths;     /* sentences: by which contactors power then gets where it must not */
} bn_violation;

/* {0} is the default. */
typedef struct {
    /* Prove only this controller against its local contract; the protocol may leave the others out. */
    const char *controller;
    bn_limits limits;
    /* Also look for a hazard of each contactor. It needs a diagram, and the whole protocol. */
    bool switching;
} bn_proof_options;

typedef struct {
    bool decided; /* false if a limit was reached before any violation was found */
    bool holds;
    bool distributed;       /* it keeps to the architecture */
    bool vacuous;           /* no scenario meets some contract's assumption */
    size_t local_contracts; /* pairs that were checked */
    BN_LIST(bn_violation) violations;
    bn_statistics statistics;
    bool feedback;   /* the logic reads what it can affect, so the proof is over every history */
    bool exhaustive; /* no limit was reached, so every rule that can be broken is listed */
    bool switching;  /* hazards were looked for; they come last among the violations, the smallest first */
} bn_proof;

/* BN_ERR_INPUT if the protocol does not fit the network. On BN_OK the caller owns *out. */
bn_status bn_verify(bn_proof **out, bn_network *network, const bn_protocol *protocol,
                    const bn_proof_options *options, bn_messages *messages);
void bn_proof_free(bn_proof *proof); /* accepts NULL */

BN_END_PUBLIC

#endif
