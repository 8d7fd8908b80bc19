/* One scenario of a diagram, worked out on its graph. */
#ifndef EPSYNTH_SIMULATION_H
#define EPSYNTH_SIMULATION_H

#include <epsynth/model.h>
#include <epsynth/protocol.h>

/* Any member may be NULL. The strings are lists of ids, groups or sets. A failed contactor is stuck open,
 * unless it can only stick closed. A fault that the diagram does not allow is simulated, with a warning. */
typedef struct {
    const char *fail, *stuck_open, *stuck_closed, *signal;
    const bn_strings *facts; /* more of the same, as results spell them: "failed(G1)" */
    const char *close;       /* the commands, if there is no protocol */
} eps_scenario;

typedef struct {
    char *id;
    bn_strings feeders; /* none if it is dark */
} eps_bus_state;

typedef struct {
    char *first, *second;
    bn_strings contactors; /* on a shortest path from the first to the second */
} eps_paralleling;

typedef struct eps_state {
    bn_strings closed;
    BN_LIST(eps_bus_state) buses;
    BN_LIST(eps_paralleling) paralleled;
    bn_strings assumed;         /* the contracts whose assumption holds */
    bn_strings broken;          /* their guarantees, and the other safety rules, that do not */
    bool steady;                /* no controller would act otherwise on this state */
    struct eps_circuit *detail; /* private */
} eps_state;

/* `protocol` may be NULL. On BN_OK the caller owns *out, which borrows the model. */
bn_status eps_simulate(eps_state **out, eps_model *model, const bn_protocol *protocol,
                       const eps_scenario *scenario, bn_messages *messages);
void eps_state_free(eps_state *state); /* accepts NULL */

/* A row for each scenario of up to `order` faults, under each setting of the signals. */
bn_status eps_export_csv(bn_text *out, eps_model *model, const bn_protocol *protocol, unsigned order,
                         bn_messages *messages);

#endif
