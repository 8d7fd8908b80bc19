#include "eps/model/topology.h"

static void trace_wiring(eps_topology *topology, const eps_diagram *diagram)
{
    bn_graph *wiring = &topology->wiring;
    wiring->vertex_count = 2 * diagram->parts.count;
    BN_EACH (link, diagram->links)
        bn_graph_add_edge(wiring, eps_output_terminal(link->from), eps_input_terminal(diagram, link->to));
    for (uint32_t part = 0; part < diagram->parts.count; part++)
        if (eps_has_two_terminals(&diagram->parts.at[part]))
            bn_graph_add_edge(wiring, eps_input_terminal(diagram, part), eps_output_terminal(part));
    topology->touching = bn_graph_incidence(wiring, true);
}

/* The ways in which power can go: along each edge, and back along all but the one-way converters. */
static bn_graph list_arcs(const bn_graph *wiring, const eps_diagram *diagram)
{
    bn_graph arcs = {.vertex_count = wiring->vertex_count};
    for (size_t edge = 0; edge < wiring->ends.count / 2; edge++) {
        uint32_t from = wiring->ends.at[2 * edge], to = wiring->ends.at[2 * edge + 1];
        bn_graph_add_edge(&arcs, from, to);
        if (edge < diagram->links.count || !eps_is_one_way(&diagram->parts.at[from / 2]))
            bn_graph_add_edge(&arcs, to, from);
    }
    return arcs;
}

/* Turns the numbers of strong components into those of regions, and returns how many there are. */
static size_t number_regions(uint32_t *region_of, size_t components, const bn_graph *arcs,
                             const eps_diagram *diagram)
{
    /* Ties go by the first part that lies in a region. One may hold only a converter's input. */
    uint32_t *first = BN_NEW(uint32_t, components);
    memset(first, 0xFF, components * sizeof *first);
    for (uint32_t part = 0; part < diagram->parts.count; part++) {
        if (eps_is_cause(&diagram->parts.at[part])) continue;
        uint32_t *at_output = &first[region_of[eps_output_terminal(part)]];
        if (*at_output == BN_NONE) *at_output = part;
    }
    for (uint32_t part = 0; part < diagram->parts.count; part++) {
        if (eps_is_cause(&diagram->parts.at[part])) continue;
        uint32_t *at_input = &first[region_of[eps_input_terminal(diagram, part)]];
        if (*at_input == BN_NONE) *at_input = part;
    }
    bn_graph condensed = {.vertex_count = components};
    for (size_t i = 0; i < arcs->ends.count; i += 2) {
        uint32_t from = region_of[arcs->ends.at[i]], to = region_of[arcs->ends.at[i + 1]];
        if (from != to) bn_graph_add_edge(&condensed, from, to);
    }
    bn_indices order = {0};
    bn_graph_sort(&condensed, first, &order);
    uint32_t count = 0;
    BN_EACH (component, order)
        if (first[*component] != BN_NONE) first[*component] = count++;
    for (size_t terminal = 0; terminal < arcs->vertex_count; terminal++)
        region_of[terminal] = first[region_of[terminal]];
    BN_RELEASE(order);
    BN_RELEASE(condensed.ends);
    free(first);
    return count;
}

void eps_topology_find(eps_topology *topology, const eps_diagram *diagram)
{
    *topology = (eps_topology){0};
    trace_wiring(topology, diagram);
    bn_graph arcs = list_arcs(&topology->wiring, diagram);
    uint32_t *region_of = BN_NEW(uint32_t, arcs.vertex_count);
    size_t components = bn_graph_components(&arcs, true, region_of);
    BN_EACH (link, diagram->links)
        if (link->contactor != BN_NONE)
            region_of[eps_output_terminal(link->contactor)] = region_of[eps_output_terminal(link->from)];
    size_t count = number_regions(region_of, components, &arcs, diagram);
    BN_RELEASE(arcs.ends);

    eps_region *regions = BN_NEW(eps_region, count);
    topology->regions.at = regions;
    topology->regions.count = topology->regions.capacity = count;
    topology->region_of = region_of;
    for (uint32_t part = 0; part < diagram->parts.count; part++) {
        if (eps_is_cause(&diagram->parts.at[part])) continue;
        uint32_t input = eps_input_terminal(diagram, part), output = eps_output_terminal(part);
        eps_region *from = &regions[region_of[input]], *to = &regions[region_of[output]];
        BN_PUSH(to->parts, part);
        if (diagram->parts.at[part].kind != EPS_CONTACTOR) BN_PUSH(to->terminals, output);
        if (input != output) BN_PUSH(from->terminals, input);
        if (from == to) continue;
        BN_PUSH(from->leaving, part);
        BN_PUSH(to->entering, part);
    }
    for (uint32_t link = 0; link < diagram->links.count; link++)
        BN_PUSH(regions[region_of[eps_output_terminal(diagram->links.at[link].from)]].links, link);
}

void eps_topology_free(eps_topology *topology)
{
    BN_EACH (region, topology->regions) {
        BN_RELEASE(region->terminals);
        BN_RELEASE(region->parts);
        BN_RELEASE(region->links);
        BN_RELEASE(region->entering);
        BN_RELEASE(region->leaving);
    }
    BN_RELEASE(topology->regions);
    BN_RELEASE(topology->wiring.ends);
    bn_incidence_free(&topology->touching);
    free(topology->region_of);
}
