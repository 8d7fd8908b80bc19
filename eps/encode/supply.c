/* Where a feeder's power gets to beyond its island: `supplies`, `reaches` and `origin`. Within a region each
 * is an output. Across regions it is a formula of those outputs, by way of the converters between. */
#include "eps/encode/encoder.h"

static uint32_t region_of_target(const eps_encoder *e, eps_atom atom)
{
    return e->topology->region_of[eps_input_terminal(e->diagram, atom.target)];
}

/* The output takes the simplest name that says the same. */
static bn_lit within_region(eps_encoder *e, eps_atom atom)
{
    const eps_part *feeder = &e->diagram->parts.at[atom.subject],
                   *target = &e->diagram->parts.at[atom.target];
    eps_flow *flow = &e->plants[eps_region_of(e->diagram, atom.subject)].flow;
    uint32_t from = eps_output_terminal(atom.subject), to = eps_input_terminal(e->diagram, atom.target);
    bn_lit reached = eps_flow_reaches(flow, from, to, atom.kind == EPS_REACHES);
    bool at_point = !eps_has_two_terminals(target);
    if (at_point && !flow->through[atom.kind == EPS_REACHES])
        return eps_atom_formula(e, (eps_atom){EPS_FEEDS, atom.subject, atom.target, NULL});
    if (at_point && atom.kind == EPS_REACHES && feeder->kind != EPS_BATTERY && feeder->kind != EPS_DIODE)
        atom.kind = EPS_ORIGIN;
    return eps_add_pair_output(e, atom, bn_and(e->network->aig, reached, eps_flow_emits(flow, atom.subject)));
}

static bool lets_through(const eps_encoder *e, eps_atom_kind kind, uint32_t converter)
{
    return kind == EPS_SUPPLIES || e->diagram->parts.at[converter].kind == EPS_DIODE;
}

/* The atom's formula, or BN_NONE after pushing the converters whose formulas it needs first. */
static bn_lit try_formula(eps_encoder *e, eps_atom atom, bn_indices *needed)
{
    uint32_t home = eps_region_of(e->diagram, atom.subject), region = region_of_target(e, atom);
    if (region <= home) return region == home ? within_region(e, atom) : BN_FALSE;
    const bn_indices *entering = &e->topology->regions.at[region].entering;
    size_t waiting = needed->count;
    BN_EACH (converter, *entering)
        if (lets_through(e, atom.kind, *converter) &&
            !bn_map_has(&e->atoms, eps_atom_key((eps_atom){atom.kind, atom.subject, *converter, NULL})))
            BN_PUSH(*needed, *converter);
    if (needed->count > waiting) return BN_NONE;
    bn_lit any = BN_FALSE;
    BN_EACH (converter, *entering) {
        if (!lets_through(e, atom.kind, *converter)) continue;
        bn_lit before =
            bn_map_get(&e->atoms, eps_atom_key((eps_atom){atom.kind, atom.subject, *converter, NULL}));
        if (before == BN_FALSE) continue;
        bn_lit after = eps_atom_formula(e, (eps_atom){atom.kind, *converter, atom.target, NULL});
        any = bn_or(e->network->aig, any, bn_and(e->network->aig, before, after));
    }
    return any;
}

/* With a stack of its own, as a chain of regions can be long. */
bn_lit eps_supply_formula(eps_encoder *e, eps_atom atom)
{
    bn_indices targets = {0};
    bn_lit formula = BN_NONE;
    BN_PUSH(targets, atom.target);
    while (targets.count) {
        atom.target = BN_LAST(targets);
        formula = bn_map_get(&e->atoms, eps_atom_key(atom));
        if (formula == BN_NONE) formula = try_formula(e, atom, &targets);
        if (formula == BN_NONE) continue;
        bn_map_put(&e->atoms, eps_atom_key(atom), formula);
        targets.count--;
    }
    BN_RELEASE(targets);
    return formula;
}

bn_lit eps_origin_formula(eps_encoder *e, eps_atom atom)
{
    const eps_part *parts = e->diagram->parts.at;
    bn_lit origin = eps_supply_formula(e, (eps_atom){EPS_REACHES, atom.subject, atom.target, NULL});
    for (uint32_t other = 0; parts[atom.subject].kind == EPS_BATTERY && other < e->diagram->parts.count;
         other++) {
        if (origin == BN_FALSE || !eps_is_feeder(&parts[other]) || eps_is_ac_source(&parts[other]) ||
            parts[other].kind == EPS_BATTERY || parts[other].kind == EPS_DIODE)
            continue;
        bn_lit charges = eps_supply_formula(e, (eps_atom){EPS_REACHES, other, atom.target, NULL});
        origin = bn_and(e->network->aig, origin, bn_not(charges));
    }
    return origin;
}
