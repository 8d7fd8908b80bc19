#include "src/synth/explain.h"

#include "src/model/sensors.h"
#include "src/prove/scenario.h"
#include "src/synth/exact/exact.h"
#include "src/synth/game/central.h"

#define SENSOR_BUDGET 5000000 /* for each further reading */
#define SENSORS_BUDGET 100000000

/* Whether no setting survives the scenario. */
static bool is_lost(const bn_problem *problem, const bn_lits *scenario)
{
    bn_substitution fixed = {.aig = problem->aig};
    bn_fix_scenario(problem->network, scenario, &fixed);
    bn_lit met = bn_substitute(&fixed, bn_network_specification(problem->network));
    bn_substitution_free(&fixed);
    return bn_satisfiable(problem->aig, met, NULL, problem->work) == BN_NO;
}

/* Replaces a lost scenario by one with the fewest faults. False, and no change, if the work stopped. */
static bool find_fewest_faults(const bn_problem *problem, bn_lits *lost)
{
    const bn_network *network = problem->network;
    bn_lits faults = {0};
    BN_EACH (variable, network->variables)
        if (variable->is_fault) BN_PUSH(faults, variable->lit);
    bn_answer answer = BN_YES;
    for (size_t most = 0; answer == BN_YES && most < bn_count_faults(network, lost); most++)
        answer = bn_solve_centrally(problem, bn_atmost(problem->aig, most, &faults), NULL, lost);
    BN_RELEASE(faults);
    return answer != BN_UNDECIDED;
}

/* Drops each signal, and each fault unless they are known to be fewest, without which it is still lost. */
static void drop_needless_inputs(const bn_problem *problem, bn_lits *lost, bool fewest_faults)
{
    for (size_t i = lost->count; i-- > 0 && !bn_work_stopped(problem->work);) {
        bn_lit dropped = lost->at[i];
        if (fewest_faults && bn_var_of(problem->network, dropped)->is_fault) continue;
        lost->at[i] = BN_POP(*lost);
        if (!is_lost(problem, lost)) BN_PUSH(*lost, dropped);
    }
}

/* One conjunct of a rule, which may belong to the conflict. */
typedef struct {
    const bn_rule *rule;
    const bn_contract *contract;
    bn_lit part, in_scenario;
} candidate;
typedef BN_LIST(candidate) candidates;

static void add_candidates(candidates *out, bn_network *network, const bn_rules *rules,
                           const bn_contract *contract, bn_substitution *fixed)
{
    bn_lits parts = {0};
    BN_EACH (rule, *rules) {
        parts.count = 0;
        bn_conjuncts(network->aig, rule->formula, &parts);
        BN_EACH (part, parts)
            BN_PUSH(*out, {rule, contract, *part, bn_substitute(fixed, bn_network_flatten(network, *part))});
    }
    BN_RELEASE(parts);
}

/* Lists a minimal set of conjuncts of the rules that no setting meets together in the lost scenario. */
static void find_conflict(const bn_problem *problem, const bn_lits *lost, bn_result *result)
{
    bn_network *network = problem->network;
    bn_substitution fixed = {.aig = problem->aig};
    candidates all = {0};
    bn_lits core = {0};
    bn_fix_scenario(network, lost, &fixed);
    result->outside_assumption = true;
    BN_EACH (contract, network->contracts) {
        if (bn_substitute(&fixed, contract->assumption) != BN_TRUE) continue;
        result->outside_assumption = false;
        add_candidates(&all, network, &contract->guarantees, contract, &fixed);
    }
    add_candidates(&all, network, &network->safety, NULL, &fixed);
    BN_EACH (one, all) BN_PUSH(core, one->in_scenario);
    bn_sat *sat = bn_sat_new(problem->aig, problem->work);
    bn_sat_minimise_core(sat, NULL, &core);
    bn_sat_free(sat);
    bn_explain_ratings(network, &fixed, &core, problem->work, &result->notes);
    bn_map needed = {0};
    BN_EACH (in_scenario, core) bn_map_put(&needed, *in_scenario, true);
    BN_EACH (one, all) {
        if (bn_map_get(&needed, one->in_scenario) != true) continue;
        bn_map_put(&needed, one->in_scenario, false);
        char *part = bn_spell_part(network, one->rule, one->part);
        if (result->conflict.count && strcmp(BN_LAST(result->conflict).rule, part) == 0)
            free(part); /* two parts of a rule that is shown whole */
        else
            BN_PUSH(result->conflict, {part, bn_copy(one->rule->text),
                                       bn_copy(one->contract ? one->contract->name : NULL), one->rule->line});
    }
    bn_map_free(&needed);
    bn_substitution_free(&fixed);
    BN_RELEASE(all);
    BN_RELEASE(core);
}

static void note_if_stopped(bn_work *work, const char *consequence, bn_result *result)
{
    if (bn_work_stopped(work) && !work->timed_out)
        BN_PUSH(result->notes, bn_format("The budget for explaining ran out, so %s.", consequence));
}

void bn_explain_loss(const bn_problem *problem, bn_lits *lost, uint64_t steps, bn_result *result)
{
    bn_work *work = problem->work;
    uint64_t budget = bn_work_allow(work, steps);
    result->has_counterexample = true;
    result->smallest = find_fewest_faults(problem, lost);
    if (!result->smallest) note_if_stopped(work, "a scenario with fewer faults may be lost too", result);
    work->budget_end = budget;
    bn_work_allow(work, steps);
    drop_needless_inputs(problem, lost, result->smallest);
    find_conflict(problem, lost, result);
    note_if_stopped(work, "the scenario and the conflict may list more than they need", result);
    work->budget_end = budget;
    bn_spell_scenario(problem->network, lost, &result->counterexample);
}

static bool look_alike(const bn_network *network, const bn_synthesised_controller *controller,
                       const bn_lits *a, const bn_lits *b)
{
    BN_EACH (input, controller->inputs)
        if (bn_given_in(network, *input, a) != bn_given_in(network, *input, b)) return false;
    return true;
}

/* Lists each group of witnesses that look alike to the controller. */
static void find_confusions(const bn_network *network, const bn_synthesised_controller *controller,
                            const bn_scenarios *witnesses, bn_result *result)
{
    for (size_t i = 0; i < witnesses->count; i++) {
        bn_confusion confusion = {0};
        for (size_t j = 0; j < witnesses->count; j++)
            if (look_alike(network, controller, &witnesses->at[i], &witnesses->at[j]))
                BN_PUSH(confusion.scenarios, j);
        if (confusion.scenarios.count > 1 && confusion.scenarios.at[0] == i) {
            confusion.controller = bn_copy(controller->id);
            BN_PUSH(result->confusions, confusion);
        } else {
            BN_RELEASE(confusion.scenarios);
        }
    }
}

/* Lists what the controller could sense: anything of the scenario and, if it commands just one shared plant,
 * what that plant reads from upstream. */
static void list_readings(const bn_network *network, const bn_synthesised_controller *controller,
                          bn_lits *out)
{
    uint32_t own = bn_var_of(network, controller->controls.at[0])->subsystem;
    bn_indices plants = {0};
    out->count = 0;
    bn_list_readable(network, out);
    BN_EACH (output, network->subsystems.at[own].outputs)
        if (bn_var_of(network, *output)->is_command)
            bn_indices_append(&plants, &bn_var_of(network, *output)->readers);
    bn_indices_sort_unique(&plants);
    if (plants.count == 1 && network->subsystems.at[plants.at[0]].is_shared)
        BN_EACH (input, network->subsystems.at[plants.at[0]].inputs) {
            const bn_var *read = bn_var_of(network, *input);
            if (read->role == BN_OUTPUT && read->subsystem < own && !read->is_command &&
                !bn_is_sensed(network, *input))
                BN_PUSH(*out, *input);
        }
    BN_RELEASE(plants);
}

/* Lists each reading that, given to one controller, makes the problem realizable. */
static void find_sensors(const bn_problem *problem, bn_design *design, const bn_scenarios *witnesses,
                         bn_result *result)
{
    const bn_network *network = problem->network;
    bn_work *work = problem->work;
    bn_lits readings = {0};
    result->sensors_complete = true;
    uint64_t whole = bn_work_allow(work, SENSORS_BUDGET);
    BN_EACH (controller, *design) {
        list_readings(network, controller, &readings);
        BN_EACH (lit, readings) {
            if (bn_indices_contain(&controller->inputs, *lit)) continue;
            BN_PUSH(controller->inputs, *lit);
            uint64_t budget = bn_work_allow(work, SENSOR_BUDGET);
            bn_answer answer =
                bn_work_stopped(work)
                    ? BN_UNDECIDED
                    : bn_solve_exactly(problem, design, &(bn_exact_options){.seeds = witnesses});
            work->budget_end = budget;
            controller->inputs.count--;
            if (answer == BN_UNDECIDED) result->sensors_complete = false;
            if (answer == BN_YES)
                BN_PUSH(result->sensors, {bn_copy(controller->id), bn_spell_reading(network, *lit),
                                          bn_copy(bn_var_of(network, *lit)->name.id)});
        }
    }
    work->budget_end = whole;
    BN_RELEASE(readings);
}

static void spell_witnesses(const bn_network *network, const bn_scenarios *witnesses, bn_result *result)
{
    BN_EACH (witness, *witnesses) {
        BN_PUSH(result->witnesses, {0});
        bn_spell_scenario(network, witness, &BN_LAST(result->witnesses));
    }
}

void bn_explain_hidden_faults(const bn_problem *problem, const bn_scenarios *witnesses, bn_result *result)
{
    bn_synthesised_controller central = {.id = "central"};
    bn_list_readable(problem->network, &central.inputs);
    spell_witnesses(problem->network, witnesses, result);
    find_confusions(problem->network, &central, witnesses, result);
    bn_strings_add(&result->notes,
                   "Not even a central controller would do: the rules tell a component's own fault "
                   "from one that a cause passes on, and no controller can.");
    BN_RELEASE(central.inputs);
}

void bn_explain_architecture(const bn_problem *problem, const bn_scenarios *witnesses, bool sensors,
                             bn_result *result)
{
    bn_design design = {0};
    bn_problem_controllers(problem, &design);
    spell_witnesses(problem->network, witnesses, result);
    if (sensors) find_sensors(problem, &design, witnesses, result);
    /* Where one more reading would do, the controllers that need none are not to blame. */
    BN_EACH (controller, design) {
        bool to_blame = !result->sensors.count;
        BN_EACH (sensor, result->sensors)
            to_blame = to_blame || strcmp(sensor->controller, controller->id) == 0;
        if (to_blame) find_confusions(problem->network, controller, witnesses, result);
    }
    bn_design_free(&design);
}
