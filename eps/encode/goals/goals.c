#include "eps/encode/goals/goals.h"

#include "eps/encode/goals/ranking.h"
#include "eps/encode/goals/rings.h"
#include "eps/encode/goals/routes.h"
#include "eps/model/priorities.h"

typedef struct {
    eps_encoder *e;
    const eps_diagram *diagram;
    eps_goals *goals;
    bn_indices buses; /* in bus order */
} listing;

static void add(listing *l, eps_goal_kind kind, size_t subject, size_t count, bn_lit formula)
{
    if (!bn_is_constant(formula))
        BN_PUSH(l->goals->list, {kind, (uint32_t)subject, (uint32_t)count, formula});
}

static bn_lit atom(const listing *l, eps_atom_kind kind, uint32_t subject)
{
    return eps_atom_formula(l->e, (eps_atom){.kind = kind, .subject = subject});
}

/* A formula over the plant in which a part lies, as an output of that plant: so it is known who can judge
 * it. No protocol can read these outputs. */
static bn_lit as_output(const listing *l, const char *function, uint32_t part, bn_lit formula)
{
    if (bn_is_constant(formula)) return formula;
    return bn_network_add_output(l->e->network, l->e->plants[eps_region_of(l->diagram, part)].subsystem,
                                 (bn_name){.function = function, .id = l->diagram->parts.at[part].id},
                                 formula);
}

/* By vertex of the region: a feeder emits into its island, or would but for a short. */
static bn_lit *find_driven(const listing *l, uint32_t region)
{
    const eps_flow *flow = &l->e->plants[region].flow;
    bn_lit *driven = BN_NEW(bn_lit, flow->islands->vertex_count);
    BN_EACH (part, l->e->topology->regions.at[region].parts) {
        if (!eps_is_feeder(&l->diagram->parts.at[*part])) continue;
        bn_lit *seed = &driven[l->e->vertex_of[eps_output_terminal(*part)]];
        *seed = bn_or(l->e->network->aig, *seed, eps_flow_drives(flow, *part));
    }
    eps_reach_spread(flow->islands, driven);
    return driven;
}

static void add_short_goals(listing *l)
{
    size_t regions = l->e->topology->regions.count;
    bn_lit **driven = BN_NEW(bn_lit *, regions);
    for (uint32_t part = 0; part < l->diagram->parts.count; part++) {
        if (!eps_shorts(&l->diagram->parts.at[part])) continue;
        uint32_t region = eps_region_of(l->diagram, part);
        if (!driven[region]) driven[region] = find_driven(l, region);
        bn_lit drives = bn_and(l->e->network->aig, bn_not(eps_healthy(l->e, part)),
                               driven[region][l->e->vertex_of[eps_output_terminal(part)]]);
        add(l, EPS_GOAL_UNDRIVEN, part, 0, bn_not(as_output(l, "driven", part, drives)));
    }
    for (size_t region = 0; region < regions; region++) free(driven[region]);
    free(driven);
}

static void add_power_goals(listing *l)
{
    const eps_diagram *diagram = l->diagram;
    unsigned *behind = eps_best_priorities(diagram);
    for (unsigned priority = 1; priority <= EPS_LAST_PRIORITY; priority++) {
        BN_EACH (bus, l->buses)
            if (diagram->parts.at[*bus].priority == priority)
                add(l, EPS_GOAL_POWERED, *bus, 0, atom(l, EPS_POWERED, *bus));
        for (uint32_t part = 0; part < diagram->parts.count; part++)
            if (eps_joins_regions(diagram, part) && behind[eps_region_of(diagram, part)] == priority)
                add(l, EPS_GOAL_FED, part, 0, atom(l, EPS_FED, part));
    }
    free(behind);
}

/* For each count in turn, and each bus: one of that many first feeders of its ranking feeds it. */
static void add_feeder_goals(listing *l, eps_goal_kind kind)
{
    bn_lit *by_first = BN_NEW(bn_lit, l->diagram->parts.count);
    bn_indices buses = {0};
    bn_indices_append(&buses, &l->buses);
    for (size_t count = 1; buses.count; count++) {
        size_t kept = 0;
        BN_EACH (bus, buses) {
            const bn_indices *feeders =
                kind == EPS_GOAL_SOURCES ? &l->diagram->parts.at[*bus].sources : &l->goals->rankings[*bus];
            if (count > feeders->count) continue;
            bn_lit feeds = eps_atom_formula(l->e, (eps_atom){EPS_FEEDS, feeders->at[count - 1], *bus, NULL});
            by_first[*bus] = bn_or(l->e->network->aig, by_first[*bus], feeds);
            add(l, kind, *bus, count, by_first[*bus]);
            buses.at[kept++] = *bus;
        }
        buses.count = kept;
    }
    BN_RELEASE(buses);
    free(by_first);
}

static void add_isolation_goals(listing *l)
{
    bn_aig *aig = l->e->network->aig;
    for (uint32_t i = 0; i < l->diagram->parts.count; i++) {
        const eps_part *part = &l->diagram->parts.at[i];
        if (part->kind != EPS_GENERATOR && !eps_is_point(part)) continue;
        bn_lit running = bn_and(aig, atom(l, EPS_HEALTHY, i), bn_not(atom(l, EPS_OFF, i)));
        if (running != BN_TRUE)
            add(l, EPS_GOAL_ISOLATED, i, 0, bn_or(aig, running, atom(l, EPS_ISOLATED, i)));
    }
}

/* One that cannot move is never commanded closed. */
static eps_normally resting_position(const eps_part *contactor)
{
    return contactor->absent || contactor->inoperative ? EPS_NORMALLY_OPEN : contactor->normally;
}

static void add_position_goal(listing *l, eps_goal_kind kind, uint32_t contactor, bool closed)
{
    add(l, kind, contactor, closed, bn_not_if(l->e->parts[contactor].command, !closed));
}

static void add_resting_goals(listing *l, eps_normally position)
{
    for (uint32_t i = 0; i < l->diagram->parts.count; i++)
        if (eps_is_contactor(&l->diagram->parts.at[i]) &&
            resting_position(&l->diagram->parts.at[i]) == position)
            add_position_goal(l, EPS_GOAL_NORMALLY, i, position == EPS_NORMALLY_CLOSED);
}

static void add_ring_goals(listing *l)
{
    bn_lit *rings = BN_NEW(bn_lit, l->diagram->parts.count);
    for (uint32_t region = 0; region < l->e->topology->regions.count; region++)
        if (!eps_find_rings(l->e, region, rings)) l->goals->cut = true;
    for (uint32_t i = 0; i < l->diagram->parts.count; i++)
        add(l, EPS_GOAL_NO_RING, i, 0, bn_not(as_output(l, "closes_ring", i, rings[i])));
    free(rings);
}

static void add_route_goals(listing *l)
{
    static const char *const names[EPS_ROUTE_LENGTHS] = {"across_0", "across_1", "across_2", "across_3"};
    eps_route_lengths *routes = BN_NEW(eps_route_lengths, l->diagram->parts.count);
    bn_lit *shorter = BN_NEW(bn_lit, l->diagram->parts.count);
    for (uint32_t region = 0; region < l->e->topology->regions.count; region++)
        eps_measure_routes(l->e, region, routes);
    for (size_t length = 0; length < EPS_ROUTE_LENGTHS; length++)
        BN_EACH (bus, l->buses) {
            const bn_lit *across = routes[*bus].across;
            if (length && across[length] == across[length - 1]) continue;
            shorter[*bus] =
                bn_or(l->e->network->aig, shorter[*bus], as_output(l, names[length], *bus, across[length]));
            add(l, EPS_GOAL_ROUTE, *bus, length, shorter[*bus]);
        }
    free(shorter);
    free(routes);
}

static void add_version_1_goals(listing *l)
{
    add_feeder_goals(l, EPS_GOAL_RANKING);
    for (uint32_t i = 0; i < l->diagram->parts.count; i++)
        if (eps_is_contactor(&l->diagram->parts.at[i]))
            add_position_goal(l, EPS_GOAL_NORMALLY, i,
                              resting_position(&l->diagram->parts.at[i]) == EPS_NORMALLY_CLOSED);
}

static void add_version_2_goals(listing *l)
{
    add_feeder_goals(l, EPS_GOAL_SOURCES);
    add_feeder_goals(l, EPS_GOAL_RANKING);
    add_isolation_goals(l);
    add_resting_goals(l, EPS_NORMALLY_OPEN);
    add_resting_goals(l, EPS_NORMALLY_CLOSED);
    add_ring_goals(l);
    add_route_goals(l);
    for (uint32_t i = 0; i < l->diagram->parts.count; i++)
        if (eps_is_contactor(&l->diagram->parts.at[i])) add_position_goal(l, EPS_GOAL_AS_NORMAL, i, false);
}

void eps_goals_list(eps_goals *goals, bn_network *network)
{
    eps_encoder *e = network->front_end.context;
    listing l = {e, e->diagram, goals, {0}};
    *goals = (eps_goals){.rankings = BN_NEW(bn_indices, e->diagram->parts.count),
                         .parts = e->diagram->parts.count};
    goals->cut = !eps_rank_feeders(e->diagram, goals->rankings);
    eps_list_buses(e->diagram, &l.buses);
    for (size_t i = 0; i < network->safety.count; i++)
        add(&l, EPS_GOAL_SAFETY, i, 0, network->safety.at[i].formula);
    add_short_goals(&l);
    for (size_t i = 0; i < e->diagram->prefer.count; i++)
        add(&l, EPS_GOAL_PREFER, i, 0, eps_expression_formula(&e->meaning, &e->diagram->prefer.at[i], false));
    add_power_goals(&l);
    if (e->diagram->version < 2)
        add_version_1_goals(&l);
    else
        add_version_2_goals(&l);
    BN_RELEASE(l.buses);
}

void eps_goals_free(eps_goals *goals)
{
    for (size_t part = 0; part < goals->parts; part++) BN_RELEASE(goals->rankings[part]);
    free(goals->rankings);
    BN_RELEASE(goals->list);
}

void eps_add_goals(void *encoder)
{
    const eps_encoder *e = encoder;
    eps_goals goals;
    eps_goals_list(&goals, e->network);
    BN_EACH (goal, goals.list)
        BN_PUSH(e->network->goals,
                {.formula = goal->formula,
                 .line = goal->kind == EPS_GOAL_PREFER ? e->diagram->prefer.at[goal->subject].note.line : 0,
                 .as_normal = goal->kind == EPS_GOAL_AS_NORMAL});
    e->network->goals_cut = goals.cut;
    eps_goals_free(&goals);
}
