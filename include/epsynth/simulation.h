/* One scenario of a diagram, worked out on its graph. */
#ifndef EPSYNTH_SIMULATION_H
#define EPSYNTH_SIMULATION_H

#include <epsynth/model.h>
#include <epsynth/synthesis.h>

BN_BEGIN_PUBLIC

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

/* What a rated part carries. Its limit is its rating, with those of the partners that share with it. */
typedef struct {
    char *id;
    double carries, limit;
    const char *unit; /* "W" or "VA"; static */
} eps_loading;

typedef struct eps_state {
    bn_strings closed;
    BN_LIST(eps_bus_state) buses;
    BN_LIST(eps_paralleling) paralleled;
    bn_strings assumed;         /* the contracts whose assumption holds */
    bn_strings broken;          /* each paralleled pair, the other safety rules, then those guarantees */
    bool steady;                /* the logic settles; if it oscillates, this is a state on the cycle */
    struct eps_circuit *detail; /* private */
    bn_string_lists cycle;      /* if it oscillates: the contactors commanded closed after each round */
    bn_string_lists origins;    /* by bus: the sources, rectifiers and inverters behind any diodes */
    BN_LIST(eps_loading) loads; /* for each rated part, in file order */
} eps_state;

/* Logic settles from cold, with every contactor commanded open. `protocol` may be NULL. On BN_OK the caller
 * owns *out, which borrows the model. */
bn_status eps_simulate(eps_state **out, eps_model *model, const bn_protocol *protocol,
                       const eps_scenario *scenario, bn_messages *messages);
/* The same, but the logic first settles in each of the `earlier` scenarios, such as "failed(G2), on_ground".
 * Only logic with feedback remembers them. */
bn_status eps_simulate_after(eps_state **out, eps_model *model, const bn_protocol *protocol,
                             const bn_strings *earlier, const eps_scenario *scenario, bn_messages *messages);
void eps_state_free(eps_state *state); /* accepts NULL */

/* A row for each scenario of up to `order` faults, under each setting of the signals. */
bn_status eps_export_csv(bn_text *out, eps_model *model, const bn_protocol *protocol, unsigned order,
                         bn_messages *messages);
/* The same, or BN_ERR_LIMIT, with nothing appended, if the time runs out. `limits` may be NULL. */
bn_status eps_export_csv_within(bn_text *out, const eps_model *model, const bn_protocol *protocol,
                                unsigned order, const bn_limits *limits, bn_messages *messages);

BN_END_PUBLIC

#endif
