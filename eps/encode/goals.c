/* The ordered goals that pick one protocol among those that meet the contracts. */
#include "eps/encode/encoder.h"

#include "src/base/heap.h"

/* Ranking every feeder for every bus is quadratic. Past this many pairs, only the best few are ranked. */
#define MAX_RANKED_PAIRS 200000
#define CLASS_SHIFT 28

static void add_goal(eps_encoder *e, bn_lit formula, unsigned line)
{
    if (!bn_is_constant(formula)) BN_PUSH(e->network->goals, {formula, line});
}

static uint32_t class_of(const eps_part *feeder)
{
    if (feeder->kind == EPS_INVERTER) return 3;
    return feeder->kind == EPS_BATTERY ? 2 : feeder->standby;
}

/* Feeders spread through the diagram together, best first. */
typedef struct {
    const eps_encoder *e;
    bn_heap frontier;    /* of arrivals, by class and then contactors on the way */
    bn_indices arrivals; /* feeder, terminal, feeder, ... */
    bn_map arrived;
    uint32_t *counts; /* by terminal */
    bn_heap *found;   /* by bus: its feeders */
} spreading;

/* No way leads on through the end of a stub. */
static bool is_worth_reaching(const eps_encoder *e, uint32_t terminal)
{
    const eps_part *part = &e->diagram->parts.at[terminal / 2];
    uint32_t edges = e->topology->touching.first[terminal + 1] - e->topology->touching.first[terminal];
    return edges > 1U + eps_is_one_way(part) || part->kind == EPS_BUS;
}

static void leave(spreading *s, uint32_t feeder, uint32_t terminal, uint32_t key)
{
    const eps_encoder *e = s->e;
    for (uint32_t i = e->topology->touching.first[terminal]; i < e->topology->touching.first[terminal + 1];
         i++) {
        uint32_t edge = e->topology->touching.edges[i],
                 next = bn_graph_other_end(&e->topology->wiring, edge, terminal);
        bool inside = edge >= e->diagram->links.count;
        if ((inside && eps_is_one_way(&e->diagram->parts.at[terminal / 2])) || !is_worth_reaching(e, next) ||
            bn_map_has(&s->arrived, (uint64_t)feeder << 32 | next))
            continue;
        bn_heap_push(&s->frontier, key + (!inside && e->diagram->links.at[edge].contactor != BN_NONE),
                     (uint32_t)s->arrivals.count);
        BN_PUSH(s->arrivals, feeder);
        BN_PUSH(s->arrivals, next);
    }
}

/* Gives each bus, by part, a heap of the best `most` feeders that can reach it. */
static bn_heap *find_feeders(const eps_encoder *e, size_t most)
{
    const eps_diagram *diagram = e->diagram;
    spreading s = {e, .counts = BN_NEW(uint32_t, e->topology->wiring.vertex_count),
                   .found = BN_NEW(bn_heap, diagram->parts.count)};
    for (uint32_t part = 0; part < diagram->parts.count; part++)
        if (eps_is_feeder(&diagram->parts.at[part]))
            leave(&s, part, eps_output_terminal(part), class_of(&diagram->parts.at[part]) << CLASS_SHIFT);
    while (s.frontier.count && s.arrivals.count) {
        uint32_t key = 0, at = bn_heap_pop(&s.frontier, &key), feeder = s.arrivals.at[at],
                 terminal = s.arrivals.at[at + 1];
        if (s.counts[terminal] >= most || !bn_map_add(&s.arrived, (uint64_t)feeder << 32 | terminal))
            continue;
        s.counts[terminal]++;
        if (diagram->parts.at[terminal / 2].kind == EPS_BUS)
            bn_heap_push(&s.found[terminal / 2], key, feeder);
        leave(&s, feeder, terminal, key);
    }
    BN_RELEASE(s.frontier);
    BN_RELEASE(s.arrivals);
    bn_map_free(&s.arrived);
    free(s.counts);
    return s.found;
}

/* Of a feeder and a point that it may reach. */
static size_t count_pairs(const eps_encoder *e)
{
    size_t pairs = 0;
    BN_EACH (region, e->topology->regions) {
        size_t points = 0, feeders = 0;
        BN_EACH (terminal, region->terminals) points += is_worth_reaching(e, *terminal);
        BN_EACH (part, region->parts) feeders += eps_is_feeder(&e->diagram->parts.at[*part]);
        pairs += points * feeders;
    }
    return pairs;
}

static void add_source_goals(eps_encoder *e, const bn_indices *buses)
{
    bn_indices *ranked = BN_NEW(bn_indices, buses->count);
    bn_lit *by_first = BN_NEW(bn_lit, buses->count);
    size_t longest = 0;
    e->network->goals_cut = count_pairs(e) > MAX_RANKED_PAIRS;
    bn_heap *found = find_feeders(e, e->network->goals_cut ? 2 : SIZE_MAX);
    for (size_t i = 0; i < buses->count; i++) {
        const bn_indices *listed = &e->diagram->parts.at[buses->at[i]].sources;
        bn_indices_append(&ranked[i], listed);
        while (found[buses->at[i]].count) {
            uint32_t feeder = bn_heap_pop(&found[buses->at[i]], NULL);
            if (!bn_indices_contain(listed, feeder)) BN_PUSH(ranked[i], feeder);
        }
        BN_RELEASE(found[buses->at[i]]);
        if (ranked[i].count > longest) longest = ranked[i].count;
    }
    free(found);
    for (size_t rank = 0; rank < longest; rank++)
        for (size_t i = 0; i < buses->count; i++) {
            if (rank >= ranked[i].count) continue;
            bn_lit feeds = eps_atom_formula(e, (eps_atom){EPS_FEEDS, ranked[i].at[rank], buses->at[i], NULL});
            by_first[i] = bn_or(e->network->aig, by_first[i], feeds);
            add_goal(e, by_first[i], 0);
        }
    for (size_t i = 0; i < buses->count; i++) BN_RELEASE(ranked[i]);
    free(ranked);
    free(by_first);
}

void eps_add_goals(void *encoder)
{
    eps_encoder *e = encoder;
    const eps_diagram *diagram = e->diagram;
    const uint32_t *region_of = e->topology->region_of;
    bn_indices buses = {0};
    BN_EACH (rule, e->network->safety) add_goal(e, rule->formula, 0);
    BN_EACH (wish, diagram->prefer)
        add_goal(e, eps_expression_formula(&e->meaning, wish, false), wish->note.line);
    for (uint32_t part = 0; part < diagram->parts.count; part++)
        if (diagram->parts.at[part].kind == EPS_BUS) BN_PUSH(buses, part);
    BN_EACH (bus, buses)
        add_goal(e, eps_atom_formula(e, (eps_atom){.kind = EPS_POWERED, .subject = *bus}), 0);
    for (uint32_t part = 0; part < diagram->parts.count; part++)
        if (region_of[eps_input_terminal(diagram, part)] != region_of[eps_output_terminal(part)])
            add_goal(e, eps_atom_formula(e, (eps_atom){.kind = EPS_FED, .subject = part}), 0);
    add_source_goals(e, &buses);
    for (uint32_t i = 0; i < diagram->parts.count; i++) {
        const eps_part *part = &diagram->parts.at[i];
        if (part->kind == EPS_CONTACTOR)
            add_goal(e,
                     bn_not_if(e->parts[i].command,
                               part->normally != EPS_NORMALLY_CLOSED || part->absent || part->inoperative),
                     0);
    }
    BN_RELEASE(buses);
}
