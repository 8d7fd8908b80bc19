#include "src/synth/goals/partial.h"

#include "src/formula/tape.h"
#include "src/minimise/minimise.h"
#include "src/synth/game/game.h"

#define FURTHER_BUDGET 30000000 /* for the observations after the single faults */

/* Appends the best setting for one observation, whose constants `values` holds. It meets the first formula,
 * the contract, and each later one that those before allow. False if undecided. */
static bool choose_setting(bn_tape *formulas, bn_lits *values, size_t controls, bn_work *work,
                           bn_lits *setting)
{
    bn_aig *aig = bn_aig_new();
    bn_lits variables = {0};
    for (size_t i = 0; i < controls; i++) BN_PUSH(variables, bn_variable(aig, BN_NONE));
    bn_indices_append(values, &variables);
    bn_lit *goals = BN_NEW(bn_lit, formulas->roots.count);
    bn_tape_instantiate(formulas, aig, values->at, goals);
    bn_tape check;
    bn_tape_record(&check, aig, goals, formulas->roots.count, &variables);
    work->other_steps += formulas->gates.count / 4 + check.gates.count;
    bn_sat *sat = bn_sat_new(aig, work);
    bn_answer answer = BN_YES;
    for (size_t i = 0; i < formulas->roots.count && answer != BN_UNDECIDED; i++) {
        answer = i && bn_tape_get(&check, i) ? BN_YES : bn_sat_solve(sat, &goals[i], 1);
        if (answer == BN_NO && !i) answer = BN_UNDECIDED;
        if (answer == BN_YES && (!i || !bn_tape_get(&check, i))) {
            bn_sat_evaluate(sat, &check);
            work->other_steps += check.gates.count / 16;
        }
        bn_sat_require_whole(sat, bn_not_if(goals[i], answer == BN_NO));
    }
    for (size_t j = 0; j < controls; j++)
        BN_PUSH(*setting, bn_constant(bn_tape_word(&check, 2 * (uint32_t)(1 + j))));
    bn_sat_free(sat);
    bn_tape_free(&check);
    bn_aig_free(aig);
    free(goals);
    BN_RELEASE(variables);
    return answer != BN_UNDECIDED;
}

/* Negates each of the last formulas, which are wanted as in the normal scenario, that is false there. */
static void follow_normal_state(bn_tape *formulas, const bn_local_goals *goals,
                                const bn_synthesised_controller *controller, const bn_lits *setting)
{
    uint32_t *roots = formulas->roots.at + formulas->roots.count - goals->as_normal.count;
    for (size_t i = 0; i < goals->as_normal.count; i++) {
        size_t control = roots[i] / 2 - 1 - controller->inputs.count;
        if (control < setting->count)
            roots[i] = bn_not_if(bn_positive(roots[i]), setting->at[control] == BN_FALSE);
    }
}

/* Makes the controller follow the functions wherever `observed` holds. */
static void follow_where(bn_aig *aig, bn_synthesised_controller *controller, bn_lit observed,
                         const bn_lit *functions)
{
    for (size_t i = 0; i < controller->functions.count; i++)
        controller->functions.at[i] = bn_ite(aig, observed, functions[i], controller->functions.at[i]);
}

/* Makes the controller follow short functions that agree with the rules. False if the BDDs fail. */
static bool follow_shortened(const bn_problem *problem, bn_synthesised_controller *controller,
                             const bn_decisions *rules, const bn_observations *decided)
{
    size_t count = controller->controls.count;
    bn_lit observed = bn_observed(problem, decided);
    if (observed == BN_NONE) return false;
    bn_lits formulas = {0};
    bn_indices_append(&formulas, &rules->at[0].setting);
    bn_decisions_prepend(problem->aig, rules, &formulas);
    BN_PUSH(formulas, observed);
    bn_bdds *bdds = bn_problem_bdds(problem, formulas.at, formulas.count);
    bn_bdd *built = BN_NEW(bn_bdd, formulas.count);
    bn_bdd_build(bdds, formulas.at, formulas.count, built);
    bool done = !bn_bdd_failed(bdds);
    if (done) {
        bn_minimise(bdds, built, count, built[count], formulas.at);
        follow_where(problem->aig, controller, observed, formulas.at);
    }
    bn_bdd_close(bdds);
    free(built);
    BN_RELEASE(formulas);
    return done;
}

bn_coverage bn_meet_one_by_one(const bn_problem *problem, bn_synthesised_controller *controller,
                               bn_lit contract, const bn_local_goals *goals,
                               const bn_observations *observations)
{
    bn_lits values = {0}, formulas = {0};
    BN_PUSH(formulas, contract);
    bn_indices_append(&formulas, &goals->formulas);
    bn_indices_append(&formulas, &goals->as_normal);
    bn_indices_append(&values, &controller->inputs);
    bn_indices_append(&values, &controller->controls);
    bn_tape tape;
    bn_tape_record(&tape, problem->aig, formulas.at, formulas.count, &values);
    bn_decisions rules = {0};
    uint64_t started = bn_work_spent(problem->work);
    for (size_t row = 0; row < observations->count; row++) {
        uint64_t each = (bn_work_spent(problem->work) - started) / (row + 1);
        if (row == observations->singles && each * (observations->count - row) > FURTHER_BUDGET) break;
        bn_decision rule = {BN_TRUE, {0}};
        values.count = 0;
        for (size_t i = 0; i < controller->inputs.count; i++) {
            bool value = bn_observation(observations, row)[i];
            BN_PUSH(values, bn_constant(value));
            rule.guard = bn_and(problem->aig, rule.guard, bn_not_if(controller->inputs.at[i], !value));
        }
        if (!choose_setting(&tape, &values, controller->controls.count, problem->work, &rule.setting)) {
            BN_RELEASE(rule.setting);
            break;
        }
        if (row == 0) follow_normal_state(&tape, goals, controller, &rule.setting);
        BN_PUSH(rules, rule);
    }
    bn_coverage coverage = rules.count == observations->count     ? observations->coverage
                           : rules.count >= observations->singles ? BN_COVERS_SINGLES
                                                                  : BN_COVERS_SOME;
    bn_observations decided = *observations;
    decided.count = rules.count;
    if (rules.count && !follow_shortened(problem, controller, &rules, &decided))
        bn_decisions_prepend(problem->aig, &rules, &controller->functions);
    bn_decisions_free(&rules);
    bn_tape_free(&tape);
    BN_RELEASE(formulas);
    BN_RELEASE(values);
    return coverage;
}

bool bn_meet_observed_by_bdds(const bn_problem *problem, bn_synthesised_controller *controller,
                              bn_lit contract, const bn_local_goals *goals,
                              const bn_observations *observations, size_t most_nodes)
{
    bn_lit observed = bn_observed(problem, observations);
    if (observed == BN_NONE) return false;
    bn_local_goals within = *goals;
    within.unobserved = bn_not(observed);
    bn_synthesised_controller best = {.inputs = controller->inputs, .controls = controller->controls};
    bn_indices_append(&best.functions, &controller->functions);
    bool done = bn_meet_by_bdds(problem, &best, contract, &within, most_nodes) == BN_NARROWED;
    if (done) follow_where(problem->aig, controller, observed, best.functions.at);
    BN_RELEASE(best.functions);
    return done;
}
