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
    bn_lits formulas = {0};
    BN_EACH (site, scope->sites) {
        formulas.count = 0;
        BN_EACH (rule, site->rules) BN_PUSH(formulas, scope->rules.each.at[*rule].formula);
        list_controls_below(scope->network, &formulas, &site->controls);
    }
    BN_RELEASE(formulas);
    bn_map_free(&place_of);
}

/* A set of sites, as a smaller set and one more. Set 0 is empty. */
typedef struct {
    uint32_t rest, site;
    uint32_t group; /* of the controls that have this set; BN_NONE until there is one */
} site_set;

static void find_groups(bn_switching_scope *scope)
{
    const bn_network *network = scope->network;
    uint32_t *set_of = BN_NEW(uint32_t, network->variables.count);
    BN_LIST(site_set) sets = {0};
    bn_map extended = {0};
    BN_PUSH(sets, {0});
    for (uint32_t site = 0; site < scope->sites.count; site++)
        BN_EACH (control, scope->sites.at[site].controls) {
            uint32_t *set = &set_of[bn_tag(network->aig, *control)];
            uint64_t key = (uint64_t)*set << 32 | site;
            if (!bn_map_has(&extended, key)) {
                bn_map_put(&extended, key, (uint32_t)sets.count);
                BN_PUSH(sets, {*set, site, BN_NONE});
            }
            *set = bn_map_get(&extended, key);
        }
    for (size_t i = 0; i < network->variables.count; i++) {
        if (!set_of[i]) continue;
        site_set *set = &sets.at[set_of[i]];
        if (set->group == BN_NONE) {
            bn_switching_group group = {0};
            for (uint32_t at = set_of[i]; at; at = sets.at[at].rest) BN_PUSH(group.sites, sets.at[at].site);
            set->group = (uint32_t)scope->groups.count;
            BN_PUSH(scope->groups, group);
        }
        BN_PUSH(scope->groups.at[set->group].controls, network->variables.at[i].lit);
    }
    bn_map_free(&extended);
    BN_RELEASE(sets);
    free(set_of);
}

void bn_switching_scope_find(bn_switching_scope *scope, bn_network *network, bn_work *work)
{
    *scope = (bn_switching_scope){.network = network, .complete = true};
    network->front_end.list_switching_rules(network->front_end.context, &scope->rules);
    find_sites(scope, work);
    find_groups(scope);
}

void bn_switching_scope_free(bn_switching_scope *scope)
{
    BN_EACH (rule, scope->rules.each) free(rule->text);
    BN_EACH (site, scope->sites) {
        BN_RELEASE(site->rules);
        BN_RELEASE(site->controls);
    }
    BN_EACH (group, scope->groups) {
        BN_RELEASE(group->controls);
        BN_RELEASE(group->sites);
    }
    BN_RELEASE(scope->rules.each);
    bn_map_free(&scope->rules.stuck);
    BN_RELEASE(scope->sites);
    BN_RELEASE(scope->groups);
}

void bn_group_rules(const bn_switching_scope *scope, const bn_switching_group *group, bn_indices *out)
{
    BN_EACH (site, group->sites) bn_indices_append(out, &scope->sites.at[*site].rules);
    bn_indices_sort_unique(out);
}

void bn_group_support(const bn_switching_scope *scope, const bn_switching_group *group, bn_lits *out)
{
    BN_EACH (site, group->sites) bn_indices_append(out, &scope->sites.at[*site].controls);
    bn_indices_sort_unique(out);
}
