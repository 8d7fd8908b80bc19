/* What the connections alone show. */
#include "eps/lint/lint.h"

#include "eps/model/topology.h"

/* Gives each terminal its zone: all that links and transformers can join to it. The caller frees that. */
static uint32_t *find_zones(const eps_diagram *diagram, size_t *count)
{
    const bn_graph *wiring = &diagram->topology->wiring;
    bn_graph graph = {.vertex_count = wiring->vertex_count};
    for (size_t edge = 0; edge < wiring->ends.count / 2; edge++)
        if (!eps_edge_is_one_way(diagram, (uint32_t)edge))
            bn_graph_add_edge(&graph, wiring->ends.at[2 * edge], wiring->ends.at[2 * edge + 1]);
    uint32_t *zone = BN_NEW(uint32_t, graph.vertex_count);
    *count = bn_graph_components(&graph, false, zone);
    BN_RELEASE(graph.ends);
    return zone;
}

/* Marks the zones that this feeder reaches through converters; for BN_NONE, that some source does. */
static bool *find_live(const eps_diagram *diagram, const uint32_t *zone, size_t zones, uint32_t feeder)
{
    bool *live = BN_NEW(bool, zones + 1);
    bn_graph flow = {.vertex_count = zones + 1};
    bn_indices todo = {0};
    for (uint32_t part = 0; part < diagram->parts.count; part++)
        if (eps_is_feeder(&diagram->parts.at[part]))
            bn_graph_add_edge(&flow,
                              eps_is_source(&diagram->parts.at[part])
                                  ? (uint32_t)zones
                                  : zone[eps_input_terminal(diagram, part)],
                              zone[eps_output_terminal(part)]);
    bn_incidence leaving = bn_graph_incidence(&flow, false);
    BN_PUSH(todo, feeder == BN_NONE ? (uint32_t)zones : zone[eps_output_terminal(feeder)]);
    while (todo.count) {
        uint32_t at = BN_POP(todo);
        if (live[at]) continue;
        live[at] = true;
        for (uint32_t i = leaving.first[at]; i < leaving.first[at + 1]; i++)
            BN_PUSH(todo, bn_graph_other_end(&flow, leaving.edges[i], at));
    }
    bn_incidence_free(&leaving);
    BN_RELEASE(flow.ends);
    BN_RELEASE(todo);
    return live;
}

uint32_t eps_converter_between(const eps_diagram *diagram, uint32_t feeder, uint32_t target)
{
    size_t zones = 0;
    uint32_t *zone = find_zones(diagram, &zones), last = BN_NONE;
    bool *live = find_live(diagram, zone, zones, feeder);
    for (uint32_t part = 0; last == BN_NONE && part < diagram->parts.count; part++)
        if (part != feeder && eps_is_one_way(&diagram->parts.at[part]) &&
            live[zone[eps_input_terminal(diagram, part)]] &&
            zone[eps_output_terminal(part)] == zone[eps_output_terminal(target)])
            last = part;
    free(zone);
    free(live);
    return last;
}

void eps_lint_wiring(const eps_diagram *diagram, bn_messages *messages)
{
    size_t zones = 0;
    uint32_t *zone = find_zones(diagram, &zones);
    bool *live = find_live(diagram, zone, zones, BN_NONE);
    bn_map linked = {0}, wired = {0};
    BN_EACH (link, diagram->links)
        for (int end = 0; end < 2; end++) {
            bn_map_add(&linked, end ? link->to : link->from);
            if (link->contactor == BN_NONE) bn_map_add(&wired, end ? link->to : link->from);
        }
    for (uint32_t i = 0; i < diagram->parts.count; i++) {
        const eps_part *part = &diagram->parts.at[i];
        bn_place place = {diagram->file, part->note.line};
        if (!eps_is_contactor(part) && !eps_is_cause(part) && !bn_map_has(&linked, i))
            bn_warn(messages, place, "'%s' is connected to nothing", part->id);
        if (part->kind == EPS_BUS && !live[zone[eps_output_terminal(i)]])
            bn_warn(messages, place, "nothing can reach bus '%s', so it is never powered", part->id);
        if (part->isolate && bn_map_has(&wired, i))
            bn_warn(messages, place, "a wire keeps '%s' connected, so it cannot be isolated; use a contactor",
                    part->id);
        BN_EACH (source, part->sources)
            if (zone[eps_output_terminal(*source)] != zone[eps_output_terminal(i)])
                bn_warn(messages, place,
                        "'%s' is among the sources of '%s' but cannot reach it without a converter",
                        diagram->parts.at[*source].id, part->id);
    }
    bn_map_free(&linked);
    bn_map_free(&wired);
    free(zone);
    free(live);
}
