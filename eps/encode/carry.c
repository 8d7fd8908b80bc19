#include "eps/encode/carry.h"

static bn_lit supplies(eps_encoder *e, uint32_t feeder, uint32_t target)
{
    return eps_atom_formula(e, (eps_atom){EPS_SUPPLIES, feeder, target, NULL});
}

static bn_lit supplied_by_kind(eps_encoder *e, eps_kind kind, uint32_t target)
{
    bn_lit any = BN_FALSE;
    for (uint32_t i = 0; i < e->diagram->parts.count; i++)
        if (e->diagram->parts.at[i].kind == kind) any = bn_or(e->network->aig, any, supplies(e, i, target));
    return any;
}

/* If none is, then a generator is behind each converter that enters the region and emits. */
static bool is_battery_upstream(const eps_encoder *e, uint32_t home)
{
    bn_indices converters = {0};
    bn_map seen = {0};
    bool found = false;
    bn_indices_append(&converters, &e->topology->regions.at[home].entering);
    while (converters.count && !found) {
        uint32_t region = e->topology->region_of[eps_input_terminal(e->diagram, BN_POP(converters))];
        if (!bn_map_add(&seen, region)) continue;
        BN_EACH (part, e->topology->regions.at[region].parts)
            found = found || e->diagram->parts.at[*part].kind == EPS_BATTERY;
        bn_indices_append(&converters, &e->topology->regions.at[region].entering);
    }
    BN_RELEASE(converters);
    bn_map_free(&seen);
    return found;
}

/* By vertex: the battery supplies it, and no generator does. */
static void spread_from_battery(eps_encoder *e, uint32_t battery, bn_lit *carried)
{
    bn_aig *aig = e->network->aig;
    uint32_t region = eps_region_of(e->diagram, battery);
    eps_plant *plant = &e->plants[region];
    bn_lit *given = BN_NEW(bn_lit, plant->vertex_count);
    BN_EACH (part, e->topology->regions.at[region].parts) {
        bn_lit *seed = &given[e->vertex_of[eps_output_terminal(*part)]];
        if (e->diagram->parts.at[*part].kind == EPS_GENERATOR || eps_joins_regions(e->diagram, *part))
            *seed = bn_or(aig, *seed, eps_flow_emits(&plant->flow, *part));
    }
    carried[e->vertex_of[eps_output_terminal(battery)]] = eps_flow_emits(&plant->flow, battery);
    eps_flow_spread(&plant->flow, given);
    eps_flow_spread(&plant->flow, carried);
    for (size_t i = 0; i < plant->vertex_count; i++) carried[i] = bn_and(aig, carried[i], bn_not(given[i]));
    free(given);
}

/* By direction, then vertex: the near side of the transformer or contactor is powered with it and without it,
 * and the far side reaches the vertex without it. */
static void spread_across(eps_encoder *e, uint32_t index, bn_lit *carried)
{
    bn_aig *aig = e->network->aig;
    const eps_part *part = &e->diagram->parts.at[index];
    const eps_link *link = eps_is_contactor(part) ? &e->diagram->links.at[part->link] : NULL;
    uint32_t region = eps_region_of(e->diagram, index),
             ends[] = {link ? eps_output_terminal(link->from) : eps_input_terminal(e->diagram, index),
                       link ? eps_input_terminal(e->diagram, link->to) : eps_output_terminal(index)};
    const eps_plant *plant = &e->plants[region];
    bn_lit conducts = link ? eps_link_conducts(e, link) : eps_healthy(e, index);
    eps_flow rest;
    eps_flow_build(&rest, e, region, index);
    eps_reach *beyond = eps_flow_connect(&rest, eps_flow_emits, &plant->flow);
    for (size_t backwards = 0; backwards < 2; backwards++) {
        bn_lit *row = carried + backwards * plant->vertex_count,
               judged = eps_flow_live(&rest, ends[backwards]);
        /* Only a short can darken what is powered without the part. */
        if (rest.shorted) judged = bn_and(aig, judged, eps_flow_live(&plant->flow, ends[backwards]));
        row[e->vertex_of[ends[!backwards]]] = bn_and(aig, conducts, judged);
        eps_reach_spread(beyond, row);
    }
    eps_reach_free(beyond);
    eps_flow_free(&rest);
}

static bn_lit add_carry_output(eps_encoder *e, eps_atom atom)
{
    size_t vertices = e->plants[eps_region_of(e->diagram, atom.subject)].vertex_count;
    bn_lit **carried = &e->parts[atom.subject].carried;
    if (!*carried) {
        *carried = BN_NEW(bn_lit, 2 * vertices);
        if (e->diagram->parts.at[atom.subject].kind == EPS_BATTERY)
            spread_from_battery(e, atom.subject, *carried);
        else
            spread_across(e, atom.subject, *carried);
    }
    uint32_t vertex = e->vertex_of[eps_input_terminal(e->diagram, atom.target)];
    return eps_add_pair_output(e, atom, (*carried)[(atom.kind == EPS_CARRIES_BACK) * vertices + vertex]);
}

bn_lit eps_carry_formula(eps_encoder *e, eps_atom atom)
{
    bn_aig *aig = e->network->aig;
    const eps_part *part = &e->diagram->parts.at[atom.subject];
    uint32_t home = eps_region_of(e->diagram, atom.subject);
    bool at_home = e->topology->region_of[eps_input_terminal(e->diagram, atom.target)] == home;
    if (eps_is_feeder(part) && atom.kind == EPS_CARRIES_BACK) return BN_FALSE;
    if (eps_is_feeder(part) && part->kind != EPS_BATTERY) return supplies(e, atom.subject, atom.target);
    if (part->kind == EPS_BATTERY && (!at_home || is_battery_upstream(e, home))) {
        bn_lit supplied = supplies(e, atom.subject, atom.target);
        return bn_and(aig, supplied, bn_not(supplied_by_kind(e, EPS_GENERATOR, atom.target)));
    }
    if (at_home) return add_carry_output(e, atom);
    bn_lit any = BN_FALSE;
    BN_EACH (converter, e->topology->regions.at[home].leaving) {
        bn_lit after = supplies(e, *converter, atom.target);
        if (after == BN_FALSE) continue;
        bn_lit before = eps_atom_formula(e, (eps_atom){atom.kind, atom.subject, *converter, NULL});
        any = bn_or(aig, any, bn_and(aig, before, after));
    }
    return any;
}

bn_lit eps_may_carry(eps_encoder *e, eps_atom atom)
{
    if (atom.kind == EPS_CARRIES && e->diagram->parts.at[atom.subject].kind == EPS_BATTERY &&
        is_battery_upstream(e, eps_region_of(e->diagram, atom.subject)))
        atom.kind = EPS_SUPPLIES;
    return eps_atom_formula(e, atom);
}

static void add_partners(bn_indices *out, const eps_diagram *diagram, uint32_t index, const eps_sets *sets)
{
    BN_EACH (set, *sets) {
        if (!bn_indices_contain(&set->members, index)) continue;
        BN_EACH (member, set->members) {
            const eps_part *other = &diagram->parts.at[*member];
            if (*member != index && other->rating.unit && other->kind == diagram->parts.at[index].kind &&
                eps_region_of(diagram, *member) == eps_region_of(diagram, index))
                BN_PUSH(*out, *member);
        }
    }
}

void eps_list_partners(bn_indices *out, const eps_diagram *diagram, uint32_t part)
{
    if (!diagram->parts.at[part].rating.unit || diagram->parts.at[part].kind == EPS_INVERTER) return;
    add_partners(out, diagram, part, &diagram->sharing);
    add_partners(out, diagram, part, &diagram->synchronised);
    bn_indices_sort_unique(out);
}

static bn_lit inverted(eps_encoder *e, uint32_t partner)
{
    return e->diagram->parts.at[partner].kind == EPS_RECTIFIER ? supplied_by_kind(e, EPS_INVERTER, partner)
                                                               : BN_FALSE;
}

static bn_lit alongside(eps_encoder *e, uint32_t partner, uint32_t part)
{
    return eps_atom_formula(e, (eps_atom){EPS_ALONGSIDE, partner, part, NULL});
}

bn_lit eps_shares(eps_encoder *e, uint32_t partner, uint32_t part)
{
    bn_lit joined = alongside(e, partner, part);
    return bn_and(e->network->aig, joined, bn_not(inverted(e, partner)));
}

bn_lit eps_surely_shares(eps_encoder *e, uint32_t partner, uint32_t part)
{
    bn_lits support = {0};
    bn_lit shares = eps_shares(e, partner, part);
    uint32_t home = e->plants[eps_region_of(e->diagram, part)].subsystem;
    bn_support(e->network->aig, &shares, 1, &support);
    BN_EACH (output, support)
        if (bn_var_of(e->network, *output)->subsystem != home) shares = BN_FALSE;
    BN_RELEASE(support);
    return shares;
}
