#include "src/synth/decompose/budgets.h"

#include "src/synth/goals/goals.h"

#define CHECK_STEPS 20000000

static bool has_budget(const bn_rule *rule)
{
    return rule->budget != rule->formula;
}

bool bn_has_budgets(const bn_network *network)
{
    BN_EACH (rule, network->safety)
        if (has_budget(rule)) return true;
    return false;
}

bn_lit bn_budgeted_guarantee(const bn_problem *problem, size_t pair)
{
    const bn_network *network = problem->network;
    bn_lit guarantee = problem->pairs.at[pair].guarantee;
    if (!bn_has_budgets(network)) return guarantee;
    bn_lits parts = {0};
    bn_map is_safety = {0};
    BN_EACH (rule, network->safety) bn_conjuncts(problem->aig, rule->formula, &parts);
    BN_EACH (part, parts) bn_map_add(&is_safety, *part);
    parts.count = 0;
    bn_conjuncts(problem->aig, guarantee, &parts);
    guarantee = BN_TRUE;
    BN_EACH (part, parts)
        if (!bn_map_has(&is_safety, *part)) guarantee = bn_and(problem->aig, guarantee, *part);
    /* The first pair is safety. Where that is required everywhere, the others need not repeat it. */
    if (!pair || network->safety_scope != BN_TRUE)
        BN_EACH (rule, network->safety) guarantee = bn_and(problem->aig, guarantee, rule->budget);
    bn_map_free(&is_safety);
    BN_RELEASE(parts);
    return guarantee;
}

/* One controller leaves its logic while the others keep theirs. */
typedef struct {
    bn_network *network;
    bn_lits chosen; /* its controls, and the external inputs that are known by its turn */
    bn_lits hidden; /* the external inputs that only later subsystems read */
    bn_lit allowed; /* the contracts and safety rules hold */
    bn_lit gains;   /* it goes past a budget, and the first goal that changes is now met */
} deviation;

static bn_lit in_loop(bn_network *network, bn_substitution *loop, bn_lit formula)
{
    return bn_substitute(loop, bn_network_flatten(network, formula));
}

static deviation deviate(bn_network *network, const bn_design *design, const bn_synthesised_controller *which,
                         bn_lit budgets)
{
    bn_aig *aig = network->aig;
    bn_substitution kept = {.aig = aig}, left = {.aig = aig};
    deviation d = {.network = network, .gains = BN_FALSE};
    uint32_t subsystem = bn_var_of(network, which->controls.at[0])->subsystem;
    BN_EACH (controller, *design) {
        bn_controller_close_loop(network, controller, &kept);
        if (controller != which) bn_controller_close_loop(network, controller, &left);
    }
    bn_indices_append(&d.chosen, &which->controls);
    BN_EACH (variable, network->variables) {
        bn_lits *into =
            variable->readers.count && variable->readers.at[0] > subsystem ? &d.hidden : &d.chosen;
        if (variable->role == BN_EXTERNAL) BN_PUSH(*into, variable->lit);
    }
    for (size_t i = network->goals.count; i-- > 0;) {
        bn_lit before = in_loop(network, &kept, network->goals.at[i].formula),
               after = in_loop(network, &left, network->goals.at[i].formula);
        d.gains = bn_ite(aig, bn_iff(aig, before, after), d.gains, after);
    }
    d.gains = bn_and(aig, bn_and(aig, d.gains, network->domain), bn_not(in_loop(network, &left, budgets)));
    d.allowed = bn_substitute(&left, bn_network_specification(network));
    bn_substitution_free(&kept);
    bn_substitution_free(&left);
    return d;
}

/* The formula with these variables at their values in the solver's last model, or false if it has had none.
 */
static bn_lit at_model(bn_aig *aig, bn_lit formula, const bn_lits *variables, const bn_sat *sat)
{
    bn_substitution fixed = {.aig = aig};
    BN_EACH (variable, *variables) bn_bind(&fixed, *variable, bn_constant(bn_sat_value(sat, *variable)));
    formula = bn_substitute(&fixed, formula);
    bn_substitution_free(&fixed);
    return formula;
}

/* Whether some setting gains with no hidden input true, and is allowed whatever they are. */
static bn_answer can_gain(const deviation *d, bn_work *work)
{
    bn_aig *aig = d->network->aig;
    bn_sat *proposer = bn_sat_new(aig, work), *refuter = bn_sat_new(aig, work);
    bn_sat_require(proposer, at_model(aig, bn_and(aig, d->gains, d->allowed), &d->hidden, refuter));
    bn_answer answer = BN_UNDECIDED;
    while ((answer = bn_sat_solve(proposer, NULL, 0)) == BN_YES) {
        bn_lit broken = bn_not(at_model(aig, d->allowed, &d->chosen, proposer));
        bn_answer refuted = bn_sat_solve(refuter, &broken, 1);
        if (refuted == BN_UNDECIDED) answer = BN_UNDECIDED;
        if (refuted != BN_YES) break;
        bn_sat_require(proposer, at_model(aig, d->allowed, &d->hidden, refuter));
    }
    bn_sat_free(proposer);
    bn_sat_free(refuter);
    return answer;
}

/* By subsystem, the conjunction of the budgets that it keeps. The caller frees it. */
static bn_lit *budgets_by_subsystem(bn_network *network)
{
    bn_lit *budgets = BN_NEW(bn_lit, network->subsystems.count);
    bn_lits support = {0};
    for (size_t i = 0; i < network->subsystems.count; i++) budgets[i] = BN_TRUE;
    BN_EACH (rule, network->safety) {
        if (!has_budget(rule)) continue;
        support.count = 0;
        bn_support(network->aig, &rule->budget, 1, &support);
        bn_lit *own = &budgets[bn_last_subsystem_of(network, &support)];
        *own = bn_and(network->aig, *own, rule->budget);
    }
    BN_RELEASE(support);
    return budgets;
}

/* The budgets that can bind a controller: its own, and later ones, which lambda passes up to it. */
static bn_lit budgets_of(bn_network *network, const bn_lit *by_subsystem, uint32_t subsystem)
{
    bn_lit budgets = by_subsystem[subsystem];
    for (size_t i = subsystem + 1; i < network->subsystems.count; i++)
        budgets = bn_and(network->aig, budgets, by_subsystem[i]);
    return budgets;
}

static bool budgets_cost_nothing(const bn_problem *problem, const bn_design *design, bn_strings *notes)
{
    bn_network *network = problem->network;
    bn_lit *by_subsystem = budgets_by_subsystem(network);
    uint64_t budget_end = bn_work_allow(problem->work, CHECK_STEPS);
    bn_answer gains = BN_NO;
    for (const bn_synthesised_controller *own = design->at;
         gains == BN_NO && own < design->at + design->count; own++) {
        bn_lit budgets =
            budgets_of(network, by_subsystem, bn_var_of(network, own->controls.at[0])->subsystem);
        if (budgets == BN_TRUE) continue;
        deviation d = deviate(network, design, own, budgets);
        problem->work->other_steps += network->variables.count + network->goals.count;
        gains = can_gain(&d, problem->work);
        if (gains != BN_NO)
            BN_PUSH(*notes,
                    bn_format("Controller %s counts the most that later subsystems could draw, and %s a goal "
                              "that their logic would allow; `method` central counts what they do draw.",
                              own->id, gains == BN_YES ? "so gives up" : "may give up"));
        BN_RELEASE(d.chosen);
        BN_RELEASE(d.hidden);
    }
    problem->work->budget_end = budget_end;
    free(by_subsystem);
    return gains == BN_NO;
}

bn_goals bn_meet_goals_within_budgets(const bn_problem *problem, bn_design *design, bool central,
                                      bn_strings *notes, bn_messages *messages)
{
    bn_network *network = problem->network;
    if (central || !bn_has_budgets(network)) return bn_meet_goals(problem, design, central, notes, messages);
    bn_map budget_of = {0};
    bn_lits written = {0};
    BN_EACH (rule, network->safety)
        if (has_budget(rule)) bn_map_put(&budget_of, rule->formula, rule->budget);
    BN_EACH (goal, network->goals) {
        BN_PUSH(written, goal->formula);
        if (bn_map_has(&budget_of, goal->formula)) goal->formula = bn_map_get(&budget_of, goal->formula);
    }
    bn_goals met = bn_meet_goals(problem, design, false, notes, messages);
    for (size_t i = 0; i < written.count; i++) network->goals.at[i].formula = written.at[i];
    if (met == BN_GOALS_ALL && !budgets_cost_nothing(problem, design, notes)) met = BN_GOALS_PARTIAL;
    bn_map_free(&budget_of);
    BN_RELEASE(written);
    return met;
}
