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

/* Appends the feeders that can reach the bus, after its own list: by class, then contactors, then file order.
 */
static void rank_feeders(const eps_encoder *e, uint32_t bus, size_t most, bn_indices *ranked)
{
    const eps_diagram *diagram = e->diagram;
    bn_heap frontier = {0}, found = {0};
    bn_map seen = {0};
    bn_indices_append(ranked, &diagram->parts.at[bus].sources);
    bn_heap_push(&frontier, 0, eps_output_terminal(bus));
    while (frontier.count && found.count < most) {
        uint32_t distance = 0, terminal = bn_heap_pop(&frontier, &distance), part = terminal / 2;
        if (!bn_map_add(&seen, terminal)) continue;
        if (terminal == eps_output_terminal(part) && eps_is_feeder(&diagram->parts.at[part]) &&
            !bn_indices_contain(ranked, part))
            bn_heap_push(&found, class_of(&diagram->parts.at[part]) << CLASS_SHIFT | distance, part);
        for (uint32_t i = e->touching.first[terminal]; i < e->touching.first[terminal + 1]; i++) {
            uint32_t edge = e->touching.edges[i];
            bool inside = edge >= diagram->links.count;
            if (inside && eps_is_one_way(&diagram->parts.at[part])) continue;
            bn_heap_push(&frontier, distance + (!inside && diagram->links.at[edge].contactor != BN_NONE),
                         bn_graph_other_end(&e->wiring, edge, terminal));
        }
    }
    while (found.count) BN_PUSH(*ranked, bn_heap_pop(&found, NULL));
    BN_RELEASE(frontier);
    BN_RELEASE(found);
    bn_map_free(&seen);
}

static size_t count_pairs(const eps_encoder *e)
{
    size_t pairs = 0;
    BN_EACH (region, e->topology.regions) {
        size_t buses = 0, feeders = 0;
        BN_EACH (part, region->parts) {
            buses += e->diagram->parts.at[*part].kind == EPS_BUS;
            feeders += eps_is_feeder(&e->diagram->parts.at[*part]);
        }
        pairs += buses * feeders;
    }
    return pairs;
}

static void add_source_goals(eps_encoder *e, const bn_indices *buses)
{
    bn_indices *ranked = BN_NEW(bn_indices, buses->count);
    bn_lit *by_first = BN_NEW(bn_lit, buses->count);
    size_t longest = 0;
    e->network->goals_cut = count_pairs(e) > MAX_RANKED_PAIRS;
    for (size_t i = 0; i < buses->count; i++) {
        rank_feeders(e, buses->at[i], e->network->goals_cut ? 2 : SIZE_MAX, &ranked[i]);
        if (ranked[i].count > longest) longest = ranked[i].count;
    }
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
    const uint32_t *region_of = e->topology.region_of;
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
            add_goal(
                e,
                bn_not_if(e->parts[i].command, !part->normally_closed || part->absent || part->inoperative),
                0);
    }
    BN_RELEASE(buses);
}
