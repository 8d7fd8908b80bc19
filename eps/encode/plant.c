/* The steady state as formulas: islands, power and paralleling. */
#include "eps/encode/encoder.h"

static bn_lit healthy(const eps_encoder *e, uint32_t part)
{
    const eps_encoded_part *p = &e->parts[part];
    bn_aig *aig = e->network->aig;
    return bn_and(aig, bn_not(p->failed), bn_and(aig, bn_not(p->stuck_open), bn_not(p->stuck_closed)));
}

static bn_lit conducts(const eps_encoder *e, uint32_t part)
{
    return eps_is_point(&e->diagram->parts.at[part]) ? healthy(e, part) : BN_TRUE;
}

static bn_lit closed(const eps_encoder *e, uint32_t contactor)
{
    const eps_encoded_part *p = &e->parts[contactor];
    if (e->diagram->parts.at[contactor].absent) return BN_FALSE;
    return bn_or(e->network->aig, p->stuck_closed, bn_and(e->network->aig, p->order, bn_not(p->stuck_open)));
}

static uint32_t vertex_at(const eps_encoder *e, uint32_t part)
{
    return e->vertex_of[eps_output_terminal(part)];
}

void eps_number_vertices(eps_encoder *e)
{
    const eps_diagram *diagram = e->diagram;
    bn_graph solid = {.vertex_count = 2 * diagram->parts.count};
    BN_EACH (link, diagram->links)
        if (link->contactor == BN_NONE && conducts(e, link->from) == BN_TRUE &&
            conducts(e, link->to) == BN_TRUE)
            bn_graph_add_edge(&solid, eps_output_terminal(link->from), eps_input_terminal(diagram, link->to));
    e->vertex_of = BN_NEW(uint32_t, solid.vertex_count);
    uint32_t *number = BN_NEW(uint32_t, bn_graph_components(&solid, false, e->vertex_of));
    for (size_t region = 0; region < e->topology->regions.count; region++)
        BN_EACH (terminal, e->topology->regions.at[region].terminals) {
            uint32_t *plus_one = &number[e->vertex_of[*terminal]];
            if (!*plus_one) *plus_one = (uint32_t)++e->plants[region].vertex_count;
            e->vertex_of[*terminal] = *plus_one - 1;
        }
    free(number);
    BN_RELEASE(solid.ends);
}

/* With the one-way converters as arcs, plain reachability is the least solution of any power loop. */
static eps_reach *connect(const eps_encoder *e, uint32_t index, bool with_converters)
{
    const eps_region *region = &e->topology->regions.at[index];
    bn_aig *aig = e->network->aig;
    eps_reach *reach = eps_reach_new(aig, e->plants[index].vertex_count);
    size_t feeders = 0;
    BN_EACH (at, region->links) {
        const eps_link *link = &e->diagram->links.at[*at];
        bn_lit on = bn_and(aig, conducts(e, link->from), conducts(e, link->to));
        if (link->contactor != BN_NONE) on = bn_and(aig, on, closed(e, link->contactor));
        eps_reach_add(reach, vertex_at(e, link->from), e->vertex_of[eps_input_terminal(e->diagram, link->to)],
                      on, on);
    }
    BN_EACH (at, region->parts) {
        const eps_part *part = &e->diagram->parts.at[*at];
        bool both_ways = part->kind == EPS_TRANSFORMER;
        feeders += eps_is_feeder(part);
        if (both_ways || (with_converters && eps_is_one_way(part) && !eps_joins_regions(e->diagram, *at)))
            eps_reach_add(reach, e->vertex_of[eps_input_terminal(e->diagram, *at)], vertex_at(e, *at),
                          healthy(e, *at), both_ways ? healthy(e, *at) : BN_FALSE);
    }
    eps_reach_finish(reach, feeders, e->method);
    return reach;
}

static bn_lit emits(eps_encoder *e, uint32_t feeder)
{
    bn_lit fed = BN_TRUE;
    if (eps_is_one_way(&e->diagram->parts.at[feeder]))
        fed = !eps_joins_regions(e->diagram, feeder)
                  ? e->plants[eps_region_of(e->diagram, feeder)]
                        .live[e->vertex_of[eps_input_terminal(e->diagram, feeder)]]
                  : eps_atom_formula(e, (eps_atom){.kind = EPS_FED, .subject = feeder});
    return bn_and(e->network->aig, healthy(e, feeder), fed);
}

void eps_build_plant(eps_encoder *e, uint32_t region)
{
    eps_plant *plant = &e->plants[region];
    bool has_loop = false;
    plant->islands = connect(e, region, false);
    plant->live = BN_NEW(bn_lit, plant->vertex_count);
    BN_EACH (at, e->topology->regions.at[region].parts) {
        const eps_part *part = &e->diagram->parts.at[*at];
        if (eps_is_one_way(part) && !eps_joins_regions(e->diagram, *at))
            has_loop = true;
        else if (eps_is_feeder(part))
            plant->live[vertex_at(e, *at)] =
                bn_or(e->network->aig, plant->live[vertex_at(e, *at)], emits(e, *at));
    }
    eps_reach *power = has_loop ? connect(e, region, true) : NULL;
    eps_reach_spread(power ? power : plant->islands, plant->live);
    eps_reach_free(power);
}

static bn_lit feeds(eps_encoder *e, uint32_t feeder, uint32_t target)
{
    const eps_plant *plant = &e->plants[eps_region_of(e->diagram, feeder)];
    if (eps_region_of(e->diagram, feeder) != eps_region_of(e->diagram, target)) return BN_FALSE;
    bn_lit joined = eps_reach_between(plant->islands, vertex_at(e, feeder), vertex_at(e, target));
    return bn_and(e->network->aig, joined, emits(e, feeder));
}

static bool run_together(const eps_diagram *diagram, uint32_t a, uint32_t b)
{
    BN_EACH (set, diagram->synchronised)
        if (bn_indices_contain(&set->members, a) && bn_indices_contain(&set->members, b)) return true;
    return false;
}

/* The sources all lie in one region. Only those that are synchronised with something need pairs. */
static bn_lit paralleled_within(eps_encoder *e, const bn_indices *sources)
{
    bn_aig *aig = e->network->aig;
    const eps_plant *plant = &e->plants[eps_region_of(e->diagram, sources->at[0])];
    bn_lits seeds = {0};
    bn_indices vertices = {0};
    bn_lit met = BN_FALSE;
    bn_text name = {0};
    BN_EACH (source, *sources) {
        bn_text_add(&name, name.count ? ", " : "paralleled(");
        bn_text_add_id(&name, e->diagram->parts.at[*source].id);
        if (!run_together(e->diagram, *source, *source)) {
            BN_PUSH(vertices, vertex_at(e, *source));
            BN_PUSH(seeds, emits(e, *source));
            continue;
        }
        BN_EACH (other, *sources)
            if (!run_together(e->diagram, *source, *other)) {
                bn_lit reached = feeds(e, *source, *other);
                met = bn_or(aig, met, bn_and(aig, reached, emits(e, *other)));
            }
    }
    bn_text_add(&name, ")");
    met = bn_or(aig, met, eps_reach_meet(plant->islands, &vertices, &seeds));
    uint64_t key = (uint64_t)plant->subsystem << 32 | met;
    if (!bn_is_constant(met) && !bn_map_has(&e->paralleling, key))
        bn_map_put(&e->paralleling, key,
                   bn_network_add_output(e->network, plant->subsystem, (bn_name){.whole = name.at}, met));
    bn_text_free(&name);
    BN_RELEASE(seeds);
    BN_RELEASE(vertices);
    return bn_is_constant(met) ? met : bn_map_get(&e->paralleling, key);
}

static bn_lit paralleled(eps_encoder *e, const bn_indices *among)
{
    bn_indices rest = {0}, together = {0};
    bn_lit any = BN_FALSE;
    bn_indices_append(&rest, among);
    bn_indices_sort_unique(&rest);
    while (rest.count) {
        uint32_t region = eps_region_of(e->diagram, rest.at[0]);
        size_t kept = together.count = 0;
        BN_EACH (source, rest) {
            if (eps_region_of(e->diagram, *source) == region)
                BN_PUSH(together, *source);
            else
                rest.at[kept++] = *source;
        }
        rest.count = kept;
        if (together.count > 1) any = bn_or(e->network->aig, any, paralleled_within(e, &together));
    }
    BN_RELEASE(rest);
    BN_RELEASE(together);
    return any;
}

static bn_lit add_output(eps_encoder *e, uint32_t terminal, bn_name name, bn_lit definition)
{
    return bn_network_add_output(e->network, e->plants[e->topology->region_of[terminal]].subsystem, name,
                                 definition);
}

static bn_lit position(eps_encoder *e, uint32_t contactor)
{
    uint64_t key = eps_atom_key((eps_atom){.kind = EPS_CLOSED, .subject = contactor});
    bn_name name = {"closed", "open", e->diagram->parts.at[contactor].id, NULL};
    if (!bn_map_has(&e->atoms, key))
        bn_map_put(&e->atoms, key, add_output(e, eps_output_terminal(contactor), name, closed(e, contactor)));
    return bn_map_get(&e->atoms, key);
}

static bn_lit isolated(eps_encoder *e, uint32_t part)
{
    bn_lit all = BN_TRUE;
    for (uint32_t i = e->topology->touching.first[eps_output_terminal(part)];
         i < e->topology->touching.first[eps_output_terminal(part) + 2]; i++) {
        uint32_t edge = e->topology->touching.edges[i];
        if (edge < e->diagram->links.count && e->diagram->links.at[edge].contactor != BN_NONE)
            all = bn_and(e->network->aig, all, bn_not(position(e, e->diagram->links.at[edge].contactor)));
    }
    return all;
}

static bn_lit add_power_output(eps_encoder *e, eps_atom atom)
{
    char *id = e->diagram->parts.at[atom.subject].id;
    if (atom.kind != EPS_FEEDS) {
        uint32_t terminal = eps_input_terminal(e->diagram, atom.subject);
        return add_output(e, terminal,
                          (bn_name){.function = atom.kind == EPS_FED ? "fed" : "powered", .id = id},
                          e->plants[e->topology->region_of[terminal]].live[e->vertex_of[terminal]]);
    }
    bn_lit definition = feeds(e, atom.subject, atom.target);
    if (definition == BN_FALSE) return BN_FALSE;
    bn_text name = {0};
    bn_text_add(&name, "feeds(");
    bn_text_add_id(&name, id);
    bn_text_add(&name, ", ");
    bn_text_add_id(&name, e->diagram->parts.at[atom.target].id);
    bn_text_add(&name, ")");
    bn_lit output = add_output(e, eps_output_terminal(atom.subject), (bn_name){.whole = name.at}, definition);
    bn_text_free(&name);
    return output;
}

bn_lit eps_atom_formula(void *encoder, eps_atom atom)
{
    eps_encoder *e = encoder;
    switch (atom.kind) {
    case EPS_SIGNAL: return e->signals[atom.subject];
    case EPS_HEALTHY: return healthy(e, atom.subject);
    case EPS_STUCK_OPEN: return e->parts[atom.subject].stuck_open;
    case EPS_STUCK_CLOSED: return e->parts[atom.subject].stuck_closed;
    case EPS_CLOSED: return position(e, atom.subject);
    case EPS_ISOLATED: return isolated(e, atom.subject);
    case EPS_PARALLELED: return paralleled(e, atom.among);
    default: break;
    }
    uint64_t key = eps_atom_key(atom);
    if (!bn_map_has(&e->atoms, key)) bn_map_put(&e->atoms, key, add_power_output(e, atom));
    return bn_map_get(&e->atoms, key);
}
