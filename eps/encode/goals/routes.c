/* Each bus is cut in two: power arrives at one vertex and leaves from the other. One spread then stops at the
 * first bus, and the next starts from the buses that it reached. */
#include "eps/encode/goals/routes.h"

typedef struct {
    const eps_encoder *e;
    bn_map vertex_of; /* by terminal; power leaves a bus from the vertex after that one */
    size_t vertices;
    eps_reach *reach;
} cut_graph;

static bool is_bus(const cut_graph *g, uint32_t terminal)
{
    return g->e->diagram->parts.at[terminal / 2].kind == EPS_BUS;
}

static void add_arc(cut_graph *g, uint32_t from, uint32_t to, bn_lit conducts)
{
    eps_reach_add(g->reach, bn_map_get(&g->vertex_of, from) + is_bus(g, from), bn_map_get(&g->vertex_of, to),
                  conducts, BN_FALSE);
}

static void build(cut_graph *g, const eps_region *region, uint32_t index)
{
    eps_conductors conductors = {0};
    BN_EACH (terminal, region->terminals) {
        bn_map_put(&g->vertex_of, *terminal, (uint32_t)g->vertices);
        g->vertices += 1 + is_bus(g, *terminal);
    }
    g->reach = eps_reach_new(g->e->network->aig, g->vertices);
    eps_list_conductors(g->e, index, &conductors);
    BN_EACH (conductor, conductors) {
        add_arc(g, conductor->from, conductor->to, conductor->conducts);
        add_arc(g, conductor->to, conductor->from, conductor->conducts);
    }
    eps_reach_finish(g->reach, g->vertices, EPS_REACH_ELIMINATION);
    BN_RELEASE(conductors);
}

void eps_measure_routes(eps_encoder *encoder, uint32_t region, eps_route_lengths *routes)
{
    const eps_region *own = &encoder->topology->regions.at[region];
    cut_graph g = {.e = encoder};
    build(&g, own, region);
    bn_lit *reached = BN_NEW(bn_lit, g.vertices);
    size_t buses = 0;
    BN_EACH (part, own->parts) buses += encoder->diagram->parts.at[*part].kind == EPS_BUS;
    for (size_t length = 0; length < EPS_ROUTE_LENGTHS; length++) {
        memset(reached, 0, g.vertices * sizeof *reached);
        BN_EACH (part, own->parts) {
            uint32_t vertex = bn_map_get(&g.vertex_of, eps_output_terminal(*part));
            if (eps_is_feeder(&encoder->diagram->parts.at[*part]))
                reached[vertex] = eps_flow_emits(&encoder->plants[region].flow, *part);
            else if (length && is_bus(&g, eps_output_terminal(*part)))
                reached[vertex + 1] = routes[*part].across[length - 1];
        }
        /* No route is longer than the other buses allow. */
        if (length < buses) eps_reach_spread(g.reach, reached);
        BN_EACH (part, own->parts)
            if (is_bus(&g, eps_output_terminal(*part)))
                routes[*part].across[length] =
                    length < buses ? reached[bn_map_get(&g.vertex_of, eps_output_terminal(*part))]
                                   : routes[*part].across[length - 1];
    }
    free(reached);
    eps_reach_free(g.reach);
    bn_map_free(&g.vertex_of);
}
