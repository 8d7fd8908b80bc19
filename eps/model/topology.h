/* A diagram's terminal graph, and its regions: the strongly connected components, which become subsystems. */
#ifndef EPS_TOPOLOGY_H
#define EPS_TOPOLOGY_H

#include "eps/model/diagram.h"
#include "src/solve/graph.h"

typedef struct {
    bn_indices terminals;
    bn_indices parts;    /* that lie in it, contactors too, in file order; a converter lies at its output */
    bn_indices links;    /* in file order */
    bn_indices entering; /* one-way converters that come from upstream */
    bn_indices leaving;  /* and that go downstream */
} eps_region;

typedef struct eps_topology {
    /* The terminal graph. Edge i is link i; after the links comes the inside of each part with two terminals,
     * from its input to its output. */
    bn_graph wiring;
    bn_incidence touching;
    BN_LIST(eps_region) regions; /* upstream first: region i is subsystem Si */
    uint32_t *region_of;         /* by terminal; a contactor's output terminal tells where it lies, and a
                                  * cause lies in none */
} eps_topology;

/* Needs only the diagram's parts and links. */
void eps_topology_find(eps_topology *topology, const eps_diagram *diagram);
void eps_topology_free(eps_topology *topology);

static inline uint32_t eps_region_of(const eps_diagram *diagram, uint32_t part)
{
    return diagram->topology->region_of[eps_output_terminal(part)];
}
/* Whether the part is a converter from one region to another. */
static inline bool eps_joins_regions(const eps_diagram *diagram, uint32_t part)
{
    return diagram->topology->region_of[eps_input_terminal(diagram, part)] != eps_region_of(diagram, part);
}
/* The contactor on an edge of the wiring, or BN_NONE. */
static inline uint32_t eps_contactor_on(const eps_diagram *diagram, uint32_t edge)
{
    return edge < diagram->links.count ? diagram->links.at[edge].contactor : BN_NONE;
}
static inline bool eps_edge_is_one_way(const eps_diagram *diagram, uint32_t edge)
{
    return edge >= diagram->links.count &&
           eps_is_one_way(&diagram->parts.at[diagram->topology->wiring.ends.at[2 * (size_t)edge] / 2]);
}

#endif
