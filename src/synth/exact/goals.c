/* The goals under the exact method: met in the probes, as far as the architecture allows. */
#include "src/synth/exact/search.h"

#define FURTHER_INSTANCES 10000 /* of goals, in the probes after the single faults */
#define GOAL_BUDGET 40000000
#define GOAL_SHARE 0.7 /* of the time left; the rest is for the proof */

/* Appends the instances in the probes from `first` to `end`, goal by goal. `matrix` has a row for each probe.
 * A goal that follows the normal state is wanted in probe 0, and the other probes are to agree with that. */
static void list_instances(bn_exact_search *s, const bn_lit *matrix, size_t first, size_t end,
                           bn_lits *instances)
{
    const bn_goal_list *goals = &s->problem->network->goals;
    size_t plain = goals->count;
    while (plain && goals->at[plain - 1].as_normal) plain--;
    for (size_t i = 0; i < plain; i++)
        for (size_t p = first; p < end; p++) BN_PUSH(*instances, matrix[p * goals->count + i]);
    for (size_t i = plain; first == 0 && i < goals->count; i++) BN_PUSH(*instances, matrix[i]);
    for (size_t i = plain; i < goals->count; i++)
        for (size_t p = first; p < end; p++)
            BN_PUSH(*instances, bn_iff(s->aig, matrix[i], matrix[p * goals->count + i]));
}

/* Makes each probe a sample, and lists each goal in each probe as a formula over the bn_unknowns; the single
 * faults go first. Lists none if the work stops. */
static bn_coverage instantiate_goals(bn_exact_search *s, bn_lits *instances)
{
    bn_network *network = s->problem->network;
    bn_lits goals = {0};
    bn_tape tape;
    BN_EACH (goal, network->goals) BN_PUSH(goals, bn_network_flatten(network, goal->formula));
    bn_tape_record(&tape, network->aig, goals.at, goals.count, &s->variables);
    bn_probes probes = bn_list_probes(s->problem, &(bn_lits){s->variables.at, s->externals, 0},
                                      FURTHER_INSTANCES / (goals.count + 1));
    bn_lit *matrix = BN_NEW(bn_lit, probes.scenarios.count * goals.count);
    size_t p = 0;
    for (; p < probes.scenarios.count && !bn_work_stopped(s->problem->work); p++) {
        bn_exact_add_sample(s, &probes.scenarios.at[p]);
        bn_tape_instantiate(&tape, s->aig, s->values.at, matrix + p * goals.count);
    }
    if (p == probes.scenarios.count) {
        list_instances(s, matrix, 0, probes.singles, instances);
        list_instances(s, matrix, probes.singles, p, instances);
    }
    free(matrix);
    bn_tape_free(&tape);
    bn_scenarios_free(&probes.scenarios);
    BN_RELEASE(goals);
    return probes.coverage;
}

/* Whether the formula is one of those that hold, or a disjunction with one, as most goals on feeders are. */
static bool plainly_holds(const bn_aig *aig, const bn_map *holding, bn_lit formula)
{
    bn_gate gate = bn_gate_of(aig, formula);
    return bn_map_has(holding, formula) ||
           (bn_negated(formula) && bn_is_gate(aig, formula) &&
            (bn_map_has(holding, bn_not(gate.left)) || bn_map_has(holding, bn_not(gate.right))));
}

/* Commits to each instance in order that the earlier ones allow, and gives it to the solver for good. A yes
 * costs a whole model and a no is quick, so while the answer is yes, ever more instances are tried at once.
 */
static bool commit_in_order(bn_exact_search *s, const bn_lits *instances, bn_lits *committed)
{
    bn_tape check;
    bn_tape_record(&check, s->aig, instances->at, instances->count, NULL);
    bn_answer answer = BN_YES;
    bn_map holding = {0};
    bn_lits trial = {0};
    bool has_model = false;
    for (size_t next = 0, batch = 1; next < instances->count && answer != BN_UNDECIDED;) {
        bn_lit instance = instances->at[next];
        bool plain = plainly_holds(s->aig, &holding, instance);
        if (plain || (has_model && bn_tape_get(&check, next))) {
            if (!plain) {
                BN_PUSH(*committed, instance);
                bn_sat_require_whole(s->sat, instance);
            }
            bn_map_add(&holding, instance);
            next++;
            continue;
        }
        trial.count = 0;
        for (size_t i = next; i < next + batch && i < instances->count; i++)
            if (!plainly_holds(s->aig, &holding, instances->at[i])) BN_PUSH(trial, instances->at[i]);
        answer = bn_exact_solve(s, &trial);
        if (answer == BN_YES) {
            bn_sat_evaluate(s->sat, &check);
            has_model = true;
            batch = 2 * trial.count;
        } else if (trial.count > 1) {
            batch = trial.count / 2;
        } else {
            bn_sat_require_whole(s->sat, bn_not(instances->at[next++]));
            batch = 2;
        }
    }
    bn_tape_free(&check);
    bn_map_free(&holding);
    BN_RELEASE(trial);
    return answer != BN_UNDECIDED;
}

/* Lists the samples and, in order, each instance of a goal that they and the earlier ones allow. False if the
 * work stopped. A further sample may undo the choice, so it is made in a solver of its own. */
static bool commit_to_goals(bn_exact_search *s, const bn_lits *instances, bn_lits *committed)
{
    if (bn_work_stopped(s->problem->work)) return false;
    bn_lits distinct = {0};
    bn_map seen = {0};
    BN_EACH (instance, *instances)
        if (!bn_is_constant(*instance) && bn_map_add(&seen, *instance)) BN_PUSH(distinct, *instance);
    committed->count = 0;
    bn_indices_append(committed, &s->survives);
    bn_sat *lasting = s->sat;
    size_t known = s->constraints.count;
    s->sat = bn_sat_new(s->aig, s->problem->work);
    BN_EACH (constraint, s->constraints) bn_sat_require(s->sat, *constraint);
    BN_EACH (survives, s->survives) bn_sat_require(s->sat, *survives);
    bool done = commit_in_order(s, &distinct, committed);
    bn_sat_free(s->sat);
    s->sat = lasting;
    for (size_t i = known; i < s->constraints.count; i++) bn_sat_require(s->sat, s->constraints.at[i]);
    bn_map_free(&seen);
    BN_RELEASE(distinct);
    return done;
}

bool bn_exact_meet_goals(bn_exact_search *s, bn_coverage *coverage)
{
    bn_work *work = s->problem->work;
    bn_lits instances = {0}, committed = {0}, proved = {0};
    BN_EACH (controller, *s->design) bn_indices_append(&proved, &controller->functions);
    bn_stage stage = bn_work_enter(work, BN_STAGE_GOALS);
    uint64_t budget = bn_work_allow(work, GOAL_BUDGET);
    double timeout = bn_work_hurry(work, GOAL_SHARE);
    *coverage = instantiate_goals(s, &instances);
    bn_answer answer = BN_NO;
    while (answer == BN_NO)
        answer = commit_to_goals(s, &instances, &committed) ? bn_exact_sample_until_proved(s, &committed)
                                                            : BN_UNDECIDED;
    work->budget_end = budget;
    bn_work_resume(work, timeout);
    bn_work_enter(work, stage);
    size_t next = 0;
    BN_EACH (controller, *s->design)
        BN_EACH (function, controller->functions)
            if (answer != BN_YES && next < proved.count) *function = proved.at[next++];
    BN_RELEASE(instances);
    BN_RELEASE(committed);
    BN_RELEASE(proved);
    return answer == BN_YES;
}
