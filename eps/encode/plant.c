/* The atoms of a diagram as outputs of its subsystems, each made when something first names it. */
#include "eps/encode/carry.h"

static eps_flow *flow_at(eps_encoder *e, uint32_t part)
{
    return &e->plants[eps_region_of(e->diagram, part)].flow;
}

static bn_lit joined(eps_encoder *e, uint32_t part, uint32_t other)
{
    if (eps_region_of(e->diagram, part) != eps_region_of(e->diagram, other)) return BN_FALSE;
    return eps_flow_joined(flow_at(e, part), eps_output_terminal(part), eps_output_terminal(other));
}

static bn_lit feeds(eps_encoder *e, uint32_t feeder, uint32_t target)
{
    if (eps_region_of(e->diagram, feeder) != eps_region_of(e->diagram, target)) return BN_FALSE;
    bn_lit reached = joined(e, feeder, target);
    return bn_and(e->network->aig, reached, eps_flow_emits(flow_at(e, feeder), feeder));
}

bool eps_are_synchronised(const eps_diagram *diagram, uint32_t a, uint32_t b)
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
        if (!eps_are_synchronised(e->diagram, *source, *source)) {
            BN_PUSH(vertices, e->vertex_of[eps_output_terminal(*source)]);
            BN_PUSH(seeds, eps_flow_drives(&plant->flow, *source));
            continue;
        }
        BN_EACH (other, *sources)
            if (!eps_are_synchronised(e->diagram, *source, *other)) {
                bn_lit reached = joined(e, *source, *other);
                reached = bn_and(aig, reached, eps_flow_drives(&plant->flow, *source));
                met = bn_or(aig, met, bn_and(aig, reached, eps_flow_drives(&plant->flow, *other)));
            }
    }
    bn_text_add(&name, ")");
    met = bn_or(aig, met, eps_reach_meet(plant->flow.islands, &vertices, &seeds));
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
        bn_map_put(&e->atoms, key,
                   add_output(e, eps_output_terminal(contactor), name, eps_closed(e, contactor)));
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

bn_lit eps_add_pair_output(eps_encoder *e, eps_atom atom, bn_lit definition)
{
    if (definition == BN_FALSE) return BN_FALSE;
    bn_name name = {.whole = eps_atom_spell(e->diagram, atom)};
    bn_lit output = add_output(e, eps_output_terminal(atom.subject), name, definition);
    free(name.whole);
    return output;
}

static bn_lit backfed(eps_encoder *e, uint32_t contactor)
{
    uint32_t terminal = eps_output_terminal(e->diagram->links.at[e->diagram->parts.at[contactor].link].from);
    eps_flow lacking;
    eps_flow_build(&lacking, e, eps_region_of(e->diagram, contactor), contactor);
    bn_lit only_through_it = bn_and(e->network->aig, eps_flow_live(flow_at(e, contactor), terminal),
                                    bn_not(eps_flow_live(&lacking, terminal)));
    eps_flow_free(&lacking);
    return only_through_it;
}

static bn_lit make_formula(eps_encoder *e, eps_atom atom)
{
    bn_name name = {.function = eps_function_of(atom.kind)->name,
                    .id = e->diagram->parts.at[atom.subject].id};
    uint32_t terminal = eps_input_terminal(e->diagram, atom.subject);
    switch (atom.kind) {
    case EPS_FEEDS:
    case EPS_ALONGSIDE: return eps_add_pair_output(e, atom, feeds(e, atom.subject, atom.target));
    case EPS_SUPPLIES:
    case EPS_REACHES: return eps_supply_formula(e, atom);
    case EPS_ORIGIN: return eps_origin_formula(e, atom);
    case EPS_CARRIES:
    case EPS_CARRIES_BACK: return eps_carry_formula(e, atom);
    case EPS_BACKFED: return add_output(e, terminal, name, backfed(e, atom.subject));
    default:
        return add_output(e, terminal, name,
                          eps_flow_live(&e->plants[e->topology->region_of[terminal]].flow, terminal));
    }
}

bn_lit eps_atom_formula(void *encoder, eps_atom atom)
{
    eps_encoder *e = encoder;
    switch (atom.kind) {
    case EPS_SIGNAL: return e->signals[atom.subject];
    case EPS_HEALTHY: return eps_healthy(e, atom.subject);
    case EPS_OWN_FAULT:
        return eps_is_contactor(&e->diagram->parts.at[atom.subject]) ? bn_not(eps_healthy(e, atom.subject))
                                                                     : e->parts[atom.subject].own_fault;
    case EPS_OFF: return eps_off(e, atom.subject);
    case EPS_STUCK_OPEN: return e->parts[atom.subject].stuck_open;
    case EPS_STUCK_CLOSED: return e->parts[atom.subject].stuck_closed;
    case EPS_CLOSED: return position(e, atom.subject);
    case EPS_ISOLATED: return isolated(e, atom.subject);
    case EPS_OVERLOADED: return bn_not(e->parts[atom.subject].fits);
    case EPS_PARALLELED: return paralleled(e, atom.among);
    default: break;
    }
    uint64_t key = eps_atom_key(atom);
    if (!bn_map_has(&e->atoms, key)) bn_map_put(&e->atoms, key, make_formula(e, atom));
    return bn_map_get(&e->atoms, key);
}
