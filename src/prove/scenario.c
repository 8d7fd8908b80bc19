#include "src/prove/scenario.h"

#include "src/formula/sum.h"
#include "src/write/print.h"

#define MAX_PART_LENGTH 2000

size_t bn_count_faults(const bn_network *network, const bn_lits *scenario)
{
    size_t count = 0;
    BN_EACH (lit, *scenario) count += bn_var_of(network, *lit)->is_fault;
    return count;
}

void bn_fix_scenario(const bn_network *network, const bn_lits *scenario, bn_substitution *fixed)
{
    BN_EACH (variable, network->variables)
        if (variable->role == BN_EXTERNAL) bn_bind(fixed, variable->lit, BN_FALSE);
    BN_EACH (lit, *scenario) bn_bind(fixed, *lit, BN_TRUE);
}

/* Whether a scenario of the formula can occur, mode by mode. Sums mostly belong to one mode each, so the
 * cases are far smaller than the whole. */
static bn_answer satisfiable_by_mode(const bn_network *network, bn_lit formula, bn_lits *model, bn_work *work)
{
    bn_answer answer = BN_NO;
    BN_EACH (mode, network->modes) {
        bn_substitution fixed = {.aig = network->aig};
        BN_EACH (other, network->modes) bn_bind(&fixed, *other, bn_constant(other == mode));
        answer = bn_satisfiable(network->aig, bn_substitute(&fixed, formula), model, work);
        bn_substitution_free(&fixed);
        if (answer == BN_YES) BN_PUSH(*model, *mode);
        if (answer != BN_NO) break;
    }
    return answer;
}

static bool has_sums_and_all_modes(const bn_network *network, bn_lit formula)
{
    if (!network->modes.count || !network->aig->sums.count) return false;
    bn_lits cone = {0};
    size_t modes = 0, sums = 0;
    bn_cone(network->aig, &formula, 1, NULL, &cone);
    BN_EACH (lit, cone) {
        modes += bn_is_variable(network->aig, *lit) && bn_indices_contain(&network->modes, *lit);
        sums += bn_sum_of(network->aig, *lit) != NULL;
    }
    BN_RELEASE(cone);
    return sums && modes == network->modes.count;
}

/* Replaces the scenario if the formula has a model. */
static bn_answer improve(const bn_network *network, bn_lit formula, bn_lits *scenario, bn_work *work)
{
    bn_lits model = {0};
    bn_answer answer = has_sums_and_all_modes(network, formula)
                           ? satisfiable_by_mode(network, formula, &model, work)
                           : bn_satisfiable(network->aig, formula, &model, work);
    if (answer == BN_YES) {
        scenario->count = 0;
        bn_indices_append(scenario, &model);
    }
    BN_RELEASE(model);
    return answer;
}

bn_answer bn_find_smallest(const bn_network *network, bn_lit formula, bn_lits *scenario, bn_work *work)
{
    bn_aig *aig = network->aig;
    bn_answer answer = improve(network, formula, scenario, work);
    if (answer != BN_YES) return answer;
    bn_lits support = {0}, faults = {0};
    bn_support(aig, &formula, 1, &support);
    BN_EACH (lit, support)
        if (bn_var_of(network, *lit)->is_fault) BN_PUSH(faults, *lit);
    for (size_t most = 0; most < bn_count_faults(network, scenario); most++)
        if (improve(network, bn_and(aig, formula, bn_atmost(aig, most, &faults)), scenario, work) != BN_NO)
            break;
    formula = bn_and(aig, formula, bn_atmost(aig, bn_count_faults(network, scenario), &faults));
    BN_EACH (lit, support) {
        bn_lit without = bn_and(aig, formula, bn_not(*lit));
        if (bn_var_of(network, *lit)->is_fault) continue;
        if (!bn_indices_contain(scenario, *lit) || improve(network, without, scenario, work) == BN_YES)
            formula = without;
    }
    BN_RELEASE(support);
    BN_RELEASE(faults);
    return BN_YES;
}

bool bn_warn_if_vacuous(const bn_network *network, const bn_contract *contract, bn_work *work,
                        bn_messages *messages)
{
    if (bn_satisfiable(network->aig, bn_and(network->aig, contract->assumption, network->domain), NULL,
                       work) != BN_NO)
        return false;
    bn_warn(messages, (bn_place){network->file, contract->line},
            "no scenario meets the assumption of '%s', so it promises nothing; weaken the assumption",
            contract->name);
    return true;
}

/* Resolves as the network does, but a value that is constant there becomes a variable of its own. */
static bool resolve_unfolded(void *context, const bn_call *call, bn_values *out, bn_messages *messages)
{
    bn_network *network = context;
    size_t first = out->count;
    if (!bn_network_resolve(network, call, out, messages)) return false;
    for (size_t i = first; i < out->count; i++)
        if (bn_is_constant(out->at[i].formula)) out->at[i].formula = bn_variable(network->aig, BN_NONE);
    return true;
}

/* If constants in the user's text fold, lists the conjuncts as written. The text asks for any other part only
 * because of them: where G cannot reach DC, "feeds(G, DC) or failed(G)" comes to failed(G), which is not what
 * its author would recognise. */
static bool list_written_parts(bn_network *network, const bn_rule *rule, bn_map *out)
{
    bn_lit folded = BN_FALSE, unfolded = BN_FALSE;
    bn_scope scope = {network->aig, bn_network_resolve, network};
    if (bn_expression_read(&folded, rule->text, (bn_place){0}, &scope, NULL) != BN_OK) return false;
    scope.resolve = resolve_unfolded;
    if (bn_expression_read(&unfolded, rule->text, (bn_place){0}, &scope, NULL) != BN_OK) return false;
    bn_lits written = {0};
    bn_conjuncts(network->aig, unfolded, &written);
    BN_EACH (part, written) bn_map_add(out, *part);
    BN_RELEASE(written);
    return unfolded != folded;
}

void bn_spell_parts(bn_network *network, const bn_rule *rule, const bn_lits *parts, bn_strings *out)
{
    bn_map written = {0};
    bool read = false, folds = false;
    BN_EACH (part, *parts) {
        bool whole =
            rule->rated != BN_NONE || (*part == rule->formula && !bn_is_variable(network->aig, *part));
        if (!whole && !read) {
            folds = list_written_parts(network, rule, &written);
            read = true;
        }
        whole = whole || (folds && !bn_map_has(&written, *part));
        char *text = whole ? NULL : bn_print_formula(network, *part, MAX_PART_LENGTH);
        BN_PUSH(*out, text ? text : bn_copy(rule->text));
    }
    bn_map_free(&written);
}

char *bn_spell_part(bn_network *network, const bn_rule *rule, bn_lit part)
{
    bn_strings texts = {0};
    bn_spell_parts(network, rule, &(bn_lits){&part, 1, 1}, &texts);
    char *text = BN_POP(texts);
    BN_RELEASE(texts);
    return text;
}

void bn_explain_ratings(bn_network *network, bn_substitution *scenario, const bn_lits *conflict,
                        bn_work *work, bn_strings *notes)
{
    bn_lits parts = {0};
    bn_map explained = {0}; /* of rules that come to the same in the scenario, the conflict names the first */
    BN_EACH (rule, network->safety) {
        if (rule->rated == BN_NONE) continue;
        bool is_named = false;
        bn_lit others = BN_TRUE;
        parts.count = 0;
        bn_conjuncts(network->aig, rule->formula, &parts);
        BN_EACH (part, parts) *part = bn_substitute(scenario, bn_network_flatten(network, *part));
        BN_EACH (member, *conflict) {
            if (!bn_indices_contain(&parts, *member))
                others = bn_and(network->aig, others, *member);
            else if (bn_map_add(&explained, *member))
                is_named = true;
        }
        if (is_named)
            BN_PUSH(*notes, network->front_end.explain_rating(network->front_end.context, rule->rated,
                                                              scenario, others, work));
    }
    BN_RELEASE(parts);
    bn_map_free(&explained);
}
