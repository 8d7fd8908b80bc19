/* Proof of any protocol, for all scenarios. */
#ifndef EPSYNTH_PROOF_H
#define EPSYNTH_PROOF_H

#include <epsynth/synthesis.h>

typedef enum {
    BN_BROKEN_GUARANTEE,
    BN_BROKEN_SAFETY,
    BN_BROKEN_STEADY,     /* a controller would act otherwise on the final state */
    BN_BROKEN_LOCAL,      /* a controller breaks its own local contract */
    BN_BROKEN_COMPOSITION /* the local contracts do not imply a rule of the model */
} bn_violation_kind;

typedef struct {
    bn_violation_kind kind;
    char *rule;
    bn_strings parts; /* the conjuncts of the rule that are false in the scenario */
    char *owner;      /* the contract or controller that it belongs to; may be NULL */
    unsigned line;    /* in the protocol for STEADY and LOCAL, else in the model; may be 0 */
    /* With the fewest faults. For LOCAL it is over the controller's own inputs, "fed(T1)" included. */
    bn_scenario scenario;
} bn_violation;

/* {0} is the default. */
typedef struct {
    /* Prove only this controller against its local contract; the protocol may leave the others out. */
    const char *controller;
    bn_limits limits;
} bn_proof_options;

typedef struct {
    bool decided; /* false if time ran out before any violation was found */
    bool holds;
    bool distributed;       /* it keeps to the architecture */
    bool vacuous;           /* no scenario meets some contract's assumption */
    size_t local_contracts; /* pairs that were checked */
    BN_LIST(bn_violation) violations;
    bn_statistics statistics;
} bn_proof;

/* BN_ERR_INPUT if the protocol does not fit the network. On BN_OK the caller owns *out. */
bn_status bn_verify(bn_proof **out, bn_network *network, const bn_protocol *protocol,
                    const bn_proof_options *options, bn_messages *messages);
void bn_proof_free(bn_proof *proof); /* accepts NULL */

#endif
