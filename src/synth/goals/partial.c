#include "src/synth/goals/partial.h"

#include "src/formula/tape.h"
#include "src/synth/game/game.h"
#include "src/synth/problem/probes.h"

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
    bn_sat *sat = bn_sat_new(aig, work);
    bn_answer answer = BN_YES;
    for (size_t i = 0; i < formulas->roots.count && answer != BN_UNDECIDED; i++) {
        answer = i && bn_tape_get(&check, i) ? BN_YES : bn_sat_solve(sat, &goals[i], 1);
        if (answer == BN_NO && !i) answer = BN_UNDECIDED;
        if (answer == BN_YES && (!i || !bn_tape_get(&check, i))) bn_sat_evaluate(sat, &check);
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
        roots[i] = bn_not_if(bn_positive(roots[i]), setting->at[control] == BN_FALSE);
    }
}

bool bn_meet_in_probes(const bn_problem *problem, bn_synthesised_controller *controller, bn_lit contract,
                       const bn_local_goals *goals, const bn_lits *readings)
{
    bn_aig *aig = problem->aig;
    bn_lits values = {0}, formulas = {0};
    BN_PUSH(formulas, contract);
    bn_indices_append(&formulas, &goals->formulas);
    bn_indices_append(&formulas, &goals->as_normal);
    bn_indices_append(&values, &controller->inputs);
    bn_indices_append(&values, &controller->controls);
    bn_tape sensors, contract_and_goals;
    bn_tape_record(&sensors, aig, readings->at, readings->count, NULL);
    bn_tape_record(&contract_and_goals, aig, formulas.at, formulas.count, &values);
    bn_scenarios probes = {0};
    bn_decisions rules = {0};
    bn_map known = {0};
    bn_list_probes(problem->network, &sensors.variables, &probes);
    bool whole = true;
    for (size_t p = 0; whole && p < probes.count; p++) {
        bn_decision rule = {BN_TRUE, {0}};
        for (size_t i = 0; i < sensors.variables.count; i++)
            bn_tape_set(&sensors, i, bn_word(bn_indices_contain(&probes.at[p], sensors.variables.at[i])));
        bn_tape_run(&sensors);
        values.count = 0;
        for (size_t i = 0; i < controller->inputs.count; i++) {
            BN_PUSH(values, bn_constant(bn_tape_get(&sensors, i)));
            rule.guard =
                bn_and(aig, rule.guard, bn_not_if(controller->inputs.at[i], !bn_tape_get(&sensors, i)));
        }
        if (!bn_map_add(&known, rule.guard)) continue;
        whole = choose_setting(&contract_and_goals, &values, controller->controls.count, problem->work,
                               &rule.setting);
        if (whole && p == 0) follow_normal_state(&contract_and_goals, goals, controller, &rule.setting);
        if (whole)
            BN_PUSH(rules, rule);
        else
            BN_RELEASE(rule.setting);
    }
    bn_decisions_prepend(aig, &rules, &controller->functions);
    bn_decisions_free(&rules);
    bn_scenarios_free(&probes);
    bn_map_free(&known);
    bn_tape_free(&sensors);
    bn_tape_free(&contract_and_goals);
    BN_RELEASE(formulas);
    BN_RELEASE(values);
    return whole;
}
