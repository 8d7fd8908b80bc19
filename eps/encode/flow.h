/* One region's steady state as formulas, over its subsystem's inputs and controls.
 *
 * For the whole plant with a short stopping no feeder, encode a copy of the diagram that has `untripped` set.
 * Its external inputs and controls match those of the original, in order. */
#ifndef EPS_FLOW_H
#define EPS_FLOW_H

#include "eps/encode/reach.h"

struct eps_encoder;

/* Its vertices are terminals, with those that wires join for good merged. */
typedef struct {
    struct eps_encoder *encoder;
    uint32_t region;
    uint32_t without; /* a contactor or transformer that conducts nothing, or BN_NONE */
    eps_reach *islands;
    eps_reach *through[2];  /* on demand: with all one-way converters as arcs, and with the diodes alone */
    bn_lit *live, *shorted; /* by vertex; `shorted` is NULL if the region has no short */
} eps_flow;

void eps_flow_build(eps_flow *flow, struct eps_encoder *encoder, uint32_t region, uint32_t without);
void eps_flow_free(eps_flow *flow);

/* Terminals and feeders must lie in the flow's region. */
bn_lit eps_flow_live(const eps_flow *flow, uint32_t terminal);
bn_lit eps_flow_joined(eps_flow *flow, uint32_t terminal, uint32_t other);
bn_lit eps_flow_emits(const eps_flow *flow, uint32_t feeder);
bn_lit eps_flow_drives(const eps_flow *flow, uint32_t feeder); /* it emits, or would but for a short */
/* Where power at one terminal gets to the other, through islands and converters that can emit. */
bn_lit eps_flow_reaches(eps_flow *flow, uint32_t terminal, uint32_t other, bool diodes_alone);

/* The same for many at once: values[v] says on entry where vertex v has power, and on return where that gets
 * to. */
void eps_flow_spread(eps_flow *flow, bn_lit *values);

/* The flow's islands with its inner one-way converters as arcs, each where `passes` says. The caller frees
 * it. */
typedef bn_lit (*eps_passage)(const eps_flow *judge, uint32_t converter);
eps_reach *eps_flow_connect(const eps_flow *flow, eps_passage passes, const eps_flow *judge);

/* These need no flow. */
bn_lit eps_healthy(const struct eps_encoder *encoder, uint32_t part);
bn_lit eps_off(struct eps_encoder *encoder, uint32_t part);
bn_lit eps_closed(const struct eps_encoder *encoder, uint32_t contactor);
bn_lit eps_link_conducts(const struct eps_encoder *encoder, const eps_link *link);
/* What joins two terminals both ways: a wire, a contactor or a transformer. */
typedef struct {
    uint32_t from, to;
    uint32_t part; /* BN_NONE for a wire */
    bn_lit conducts;
} eps_conductor;
typedef BN_LIST(eps_conductor) eps_conductors;
void eps_list_conductors(const struct eps_encoder *encoder, uint32_t region,
                         eps_conductors *out); /* appends */
void eps_number_vertices(struct eps_encoder *encoder);

#endif
