#include "src/switching/scope.h"

#include "src/solve/sat.h"

static void list_controls_below(bn_network *network, const bn_lits *formulas, bn_lits *out)
{
    bn_lits support = {0};
    bn_support(network->aig, formulas->at, formulas->count, &support);
    BN_EACH (variable, support)
        if (bn_var_of(network, *variable)->role == BN_CONTROL) BN_PUSH(*out, *variable);
    BN_RELEASE(support);
}

/* Whether every path from the formula to a control has an odd number of negations. */
static bool controls_are_negative(const bn_network *network, bn_lit formula)
{
    bn_map seen = {0};
    bn_lits stack = {0};
    bool negative = true;
    BN_PUSH(stack, formula);
    while (negative && stack.count) {
        bn_lit lit = BN_POP(stack);
        if (bn_is_constant(lit) || !bn_map_add(&seen, lit)) continue;
        if (bn_is_variable(network->aig, lit)) {
            negative = bn_negated(lit) || bn_var_of(network, lit)->role != BN_CONTROL;
            continue;
        }
        BN_PUSH(stack, bn_not_if(bn_gate_of(network->aig, lit).left, bn_negated(lit)));
        BN_PUSH(stack, bn_not_if(bn_gate_of(network->aig, lit).right, bn_negated(lit)));
    }
    bn_map_free(&seen);
    BN_RELEASE(stack);
    return negative;
}

static bn_answer opening_can_break(bn_network *network, bn_lit formula, bn_work *work)
{
    if (controls_are_negative(network, formula)) return BN_NO;
    bn_aig *aig = network->aig;
    bn_lits controls = {0};
    bn_substitution fewer = {.aig = aig};
    list_controls_below(network, &(bn_lits){&formula, 1, 1}, &controls);
    BN_EACH (control, controls) bn_bind(&fewer, *control, bn_and(aig, *control, bn_variable(aig, BN_NONE)));
    bn_lit broken = bn_and(aig, formula, bn_not(bn_substitute(&fewer, formula)));
    bn_substitution_free(&fewer);
    BN_RELEASE(controls);
    return bn_satisfiable(aig, bn_and(aig, network->domain, broken), NULL, work);
}

static void find_sites(bn_switching_scope *scope, bn_work *work)
{
    bn_map place_of = {0};
    for (uint32_t i = 0; i < scope->rules.each.count; i++) {
        const bn_switching_rule *rule = &scope->rules.each.at[i];
        bn_answer excluded = rule->tentative ? opening_can_break(scope->network, rule->formula, work) : BN_NO;
        if (excluded == BN_UNDECIDED) scope->complete = false;
        if (excluded != BN_NO) continue;
        if (!bn_map_has(&place_of, rule->site)) {
            bn_map_put(&place_of, rule->site, (uint32_t)scope->sites.count);
            BN_PUSH(scope->sites, {0});
        }
        BN_PUSH(scope->sites.at[bn_map_get(&place_of, rule->site)].rules, i);
    }
    bn_map_free(&place_of);
}

/* Drops the sites that have none. */
static void find_controls(bn_switching_scope *scope)
{
    bn_lits formulas = {0};
    size_t kept = 0;
    BN_EACH (site, scope->sites) {
        formulas.count = 0;
        BN_EACH (rule, site->rules) BN_PUSH(formulas, scope->rules.each.at[*rule].formula);
        list_controls_below(scope->network, &formulas, &site->controls);
        bn_indices_sort_unique(&site->controls);
        BN_EACH (control, site->controls)
            if (!bn_map_has(&scope->closing_of, *control))
                bn_map_put(&scope->closing_of, *control, bn_variable(scope->network->aig, BN_NONE));
        if (site->controls.count)
            scope->sites.at[kept++] = *site;
        else
            BN_RELEASE(site->rules);
    }
    scope->sites.count = kept;
    BN_RELEASE(formulas);
}

void bn_switching_scope_find(bn_switching_scope *scope, bn_network *network, bn_work *work)
{
    *scope = (bn_switching_scope){.network = network, .complete = true};
    network->front_end.list_switching_rules(network->front_end.context, &scope->rules);
    find_sites(scope, work);
    find_controls(scope);
}

void bn_switching_scope_free(bn_switching_scope *scope)
{
    BN_EACH (rule, scope->rules.each) free(rule->text);
    BN_EACH (site, scope->sites) {
        BN_RELEASE(site->rules);
        BN_RELEASE(site->controls);
    }
    BN_RELEASE(scope->rules.each);
    bn_map_free(&scope->rules.stuck);
    BN_RELEASE(scope->sites);
    bn_map_free(&scope->closing_of);
}
