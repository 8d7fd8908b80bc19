#include "eps/encode/switching.h"

#include "eps/encode/encoder.h"
#include "eps/model/switching_rules.h"
#include "src/formula/tape.h"

static bn_lit live(const eps_encoder *e, uint32_t terminal)
{
    return eps_flow_live(&e->plants[e->topology->region_of[terminal]].flow, terminal);
}

static bn_lit nothing_paralleled(eps_encoder *e)
{
    bn_indices sources = {0};
    for (uint32_t i = 0; i < e->diagram->parts.count; i++)
        if (eps_is_ac_source(&e->diagram->parts.at[i])) BN_PUSH(sources, i);
    bn_lit paralleled = eps_atom_formula(e, (eps_atom){.kind = EPS_PARALLELED, .among = &sources});
    BN_RELEASE(sources);
    return bn_not(paralleled);
}

static bn_lit unpowered_if_failed(const eps_encoder *e, uint32_t part)
{
    bn_aig *aig = e->network->aig;
    bn_lit powered =
        bn_or(aig, live(e, eps_input_terminal(e->diagram, part)), live(e, eps_output_terminal(part)));
    return bn_or(aig, eps_healthy(e, part), bn_not(powered));
}

static bn_lit formula_of(eps_encoder *e, const eps_switching_rule *rule)
{
    switch (rule->kind) {
    case EPS_RULE_APART: return nothing_paralleled(e);
    case EPS_RULE_UNPOWERED: return unpowered_if_failed(e, rule->part);
    default: return eps_expression_formula(&e->meaning, &rule->source, false);
    }
}

static bn_lits formulas_of(eps_encoder *e, const eps_switching_rules *rules)
{
    bn_lits formulas = {0};
    BN_EACH (rule, *rules) BN_PUSH(formulas, bn_network_flatten(e->network, formula_of(e, rule)));
    return formulas;
}

static bn_lits inputs_and_controls(const bn_network *network)
{
    bn_lits variables = {0};
    bn_network_list(network, BN_EXTERNAL, &variables);
    bn_network_list(network, BN_CONTROL, &variables);
    return variables;
}

/* The formulas of the rules on the untripped diagram, brought over into this network. */
static bn_lits untripped_formulas_of(eps_encoder *e, const eps_diagram *untripped,
                                     const eps_switching_rules *rules)
{
    bn_network *other = eps_encode(untripped, e->method);
    bn_lits formulas = formulas_of(other->front_end.context, rules);
    bn_lits theirs = inputs_and_controls(other), ours = inputs_and_controls(e->network);
    bn_tape tape;
    bn_tape_record(&tape, other->aig, formulas.at, formulas.count, &theirs);
    bn_tape_instantiate(&tape, e->network->aig, ours.at, formulas.at);
    bn_tape_free(&tape);
    BN_RELEASE(theirs);
    BN_RELEASE(ours);
    bn_network_free(other);
    return formulas;
}

void eps_list_switching_rules(void *encoder, bn_switching_rules *out)
{
    eps_encoder *e = encoder;
    eps_switching_rules rules = eps_switching_rules_of(e->diagram);
    eps_diagram *untripped = eps_diagram_untripped(e->diagram);
    bn_lits formulas = untripped ? untripped_formulas_of(e, untripped, &rules) : formulas_of(e, &rules);
    for (uint32_t i = 0; i < formulas.count; i++) {
        const eps_switching_rule *rule = &rules.at[i];
        /* The rules on the parts of one region share its site. Each other rule has its own. */
        uint32_t site = rule->kind == EPS_RULE_UNPOWERED ? eps_region_of(e->diagram, rule->part)
                                                         : (uint32_t)e->topology->regions.count + i;
        BN_PUSH(out->each, {bn_copy(rule->source.text), rule->source.note.line, formulas.at[i],
                            rule->kind == EPS_RULE_ALWAYS, site});
    }
    for (uint32_t i = 0; i < e->diagram->parts.count; i++) {
        const eps_part *part = &e->diagram->parts.at[i];
        if (eps_is_contactor(part))
            bn_map_put(&out->stuck, e->parts[i].command, part->absent ? BN_TRUE : bn_not(eps_healthy(e, i)));
    }
    BN_RELEASE(formulas);
    eps_diagram_free(untripped);
    eps_switching_rules_free(&rules);
}

/* Where the source's island has a feeder that it is not synchronised with. */
static bn_lit meets_stranger(eps_encoder *e, uint32_t source)
{
    if (!eps_are_synchronised(e->diagram, source, source)) return live(e, eps_output_terminal(source));
    bn_lit met = BN_FALSE;
    BN_EACH (other, e->topology->regions.at[eps_region_of(e->diagram, source)].parts) {
        if (!eps_is_ac_source(&e->diagram->parts.at[*other]) ||
            eps_are_synchronised(e->diagram, source, *other))
            continue;
        eps_flow *flow = &e->plants[eps_region_of(e->diagram, source)].flow;
        bn_lit joined = eps_flow_joined(flow, eps_output_terminal(*other), eps_output_terminal(source));
        met = bn_or(e->network->aig, met, bn_and(e->network->aig, joined, eps_flow_emits(flow, *other)));
    }
    return met;
}

bn_lit eps_encoded_return_parallels(bn_network *network, uint32_t source)
{
    eps_encoder *e = network->front_end.context;
    bn_lit has_power = eps_is_one_way(&e->diagram->parts.at[source])
                           ? live(e, eps_input_terminal(e->diagram, source))
                           : bn_not(eps_off(e, source));
    bn_lit would_emit = bn_and(network->aig, bn_not(eps_healthy(e, source)), has_power);
    return bn_network_flatten(network, bn_and(network->aig, would_emit, meets_stranger(e, source)));
}
