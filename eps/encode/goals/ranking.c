/* All feeders spread through the diagram together, best first, as in Dijkstra's algorithm. */
#include "eps/encode/goals/ranking.h"

#include "eps/model/topology.h"
#include "src/base/heap.h"

/* Ranking every feeder for every bus is quadratic. Past this many pairs, only the best two are ranked. */
#define MAX_RANKED_PAIRS 200000
/* A key holds the class, the buses crossed and the contactors. Version 1 counts contactors in both fields. */
#define COUNT_BITS 15
#define FULL_COUNT ((1U << COUNT_BITS) - 1)

typedef struct {
    uint32_t feeder, terminal;
} arrival;

typedef struct {
    const eps_diagram *diagram;
    const eps_topology *topology;
    BN_LIST(arrival) arrivals;
    bn_heap frontier; /* of arrivals, by key */
    bn_map arrived;
    bool too_far; /* a count did not fit its field */
} spreading;

static uint32_t class_of(const eps_part *feeder)
{
    if (feeder->kind == EPS_INVERTER) return 3;
    return feeder->kind == EPS_BATTERY ? 2 : feeder->standby;
}

/* No way leads on through the end of a stub. */
static bool is_worth_reaching(const eps_diagram *diagram, uint32_t terminal)
{
    const eps_part *part = &diagram->parts.at[terminal / 2];
    const uint32_t *first = diagram->topology->touching.first;
    return first[terminal + 1] - first[terminal] > 1U + eps_is_one_way(part) || part->kind == EPS_BUS;
}

/* Of a feeder and a point that it may reach. */
static size_t count_pairs(const eps_diagram *diagram)
{
    size_t pairs = 0;
    BN_EACH (region, diagram->topology->regions) {
        size_t points = 0, feeders = 0;
        BN_EACH (terminal, region->terminals) points += is_worth_reaching(diagram, *terminal);
        BN_EACH (part, region->parts) feeders += eps_is_feeder(&diagram->parts.at[*part]);
        pairs += points * feeders;
    }
    return pairs;
}

static uint32_t count_one_more(spreading *s, uint32_t key, unsigned shift)
{
    bool full = s->diagram->version > 1 && (key >> shift & FULL_COUNT) == FULL_COUNT;
    s->too_far = s->too_far || full;
    return full ? key : key + (1U << shift);
}

static void leave(spreading *s, arrival from, uint32_t key)
{
    const bn_incidence *touching = &s->topology->touching;
    if (s->diagram->version > 1 && s->diagram->parts.at[from.terminal / 2].kind == EPS_BUS)
        key = count_one_more(s, key, COUNT_BITS);
    for (uint32_t i = touching->first[from.terminal]; i < touching->first[from.terminal + 1]; i++) {
        uint32_t edge = touching->edges[i];
        uint32_t next = bn_graph_other_end(&s->topology->wiring, edge, from.terminal);
        if (eps_edge_is_one_way(s->diagram, edge) || !is_worth_reaching(s->diagram, next) ||
            bn_map_has(&s->arrived, (uint64_t)from.feeder << 32 | next))
            continue;
        bool switched = eps_contactor_on(s->diagram, edge) != BN_NONE;
        bn_heap_push(&s->frontier, switched ? count_one_more(s, key, 0) : key, (uint32_t)s->arrivals.count);
        BN_PUSH(s->arrivals, {from.feeder, next});
    }
}

/* Gives each bus, by part, a heap of the best `most` feeders that can reach it. */
static void spread(spreading *s, size_t most, bn_heap *found)
{
    const eps_diagram *diagram = s->diagram;
    uint32_t *counts = BN_NEW(uint32_t, s->topology->wiring.vertex_count);
    for (uint32_t part = 0; part < diagram->parts.count; part++)
        if (eps_is_feeder(&diagram->parts.at[part]))
            leave(s, (arrival){part, eps_output_terminal(part)},
                  class_of(&diagram->parts.at[part]) << 2 * COUNT_BITS);
    while (s->frontier.count && s->arrivals.count) {
        uint32_t key = 0;
        arrival at = s->arrivals.at[bn_heap_pop(&s->frontier, &key)];
        if (counts[at.terminal] >= most || !bn_map_add(&s->arrived, (uint64_t)at.feeder << 32 | at.terminal))
            continue;
        counts[at.terminal]++;
        if (diagram->parts.at[at.terminal / 2].kind == EPS_BUS)
            bn_heap_push(&found[at.terminal / 2], key, at.feeder);
        leave(s, at, key);
    }
    free(counts);
}

bool eps_rank_feeders(const eps_diagram *diagram, bn_indices *rankings)
{
    bool all = count_pairs(diagram) <= MAX_RANKED_PAIRS;
    spreading s = {.diagram = diagram, .topology = diagram->topology};
    bn_heap *found = BN_NEW(bn_heap, diagram->parts.count);
    spread(&s, all ? SIZE_MAX : 2, found);
    for (size_t part = 0; part < diagram->parts.count; part++) {
        const bn_indices *sources = &diagram->parts.at[part].sources;
        bn_indices_append(&rankings[part], sources);
        while (found[part].count) {
            uint32_t feeder = bn_heap_pop(&found[part], NULL);
            if (!bn_indices_contain(sources, feeder)) BN_PUSH(rankings[part], feeder);
        }
        BN_RELEASE(found[part]);
    }
    free(found);
    BN_RELEASE(s.frontier);
    BN_RELEASE(s.arrivals);
    bn_map_free(&s.arrived);
    return all && !s.too_far;
}
