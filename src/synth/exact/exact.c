/* The distributed problem itself. Each observation of a controller gets unknowns for its controls, made when
 * a sample scenario leads to it. Samples are added until the closed loop holds or the unknowns conflict. */
#include "src/synth/exact/exact.h"

#include "src/formula/tape.h"
#include "src/synth/exact/decision_tree.h"
#include "src/synth/exact/definitions.h"

#define FURTHER_INSTANCES 10000 /* of goals, in the probes after the single faults */
#define GOAL_BUDGET 40000000
#define GOAL_SHARE 0.7 /* of the time left; the rest is for the proof */

/* One controller's unknowns: rows of its observation, as constants or variables, then a variable for each
 * control.
 */
typedef struct {
    bn_tape sensors;
    bn_lits rows;
    bn_map row_of; /* by the hash of the observation's formulas */
    bn_lits seen;  /* those formulas, row by row */
    bn_table table;
    size_t first_control; /* its place among the search's variables */
} unknowns;

typedef struct {
    const bn_problem *problem;
    bn_design *design;
    bn_aig *aig; /* of the unknowns */
    bn_sat *sat;
    bn_lits constraints; /* that the solver has been given */
    bn_lits variables;   /* the external inputs, then each controller's controls */
    size_t externals;
    bn_lit specification;
    bn_tape specification_tape;
    bn_lits definitions; /* for each of `variables`: itself, or what the guarantee defines it as */
    bn_tape definitions_tape;
    unknowns *controllers;
    bn_scenarios samples;
    bn_lits survives; /* by sample */
    bn_lits values;   /* of `variables` in the latest sample */
} search;

static uint64_t hash_step(uint64_t hash, uint32_t value)
{
    hash = (hash ^ value) * 0x9E3779B97F4A7C15U + 1;
    return hash ^ hash >> 29;
}

static void constrain(search *s, bn_lit constraint)
{
    if (constraint == BN_TRUE) return;
    BN_PUSH(s->constraints, constraint);
    bn_sat_require(s->sat, constraint);
}

static bool is_defined(const search *s, size_t variable)
{
    return s->definitions.at[variable] != s->variables.at[variable];
}

/* The controller's row for what it observes in the latest sample. Adds one if that observation is new. */
static const bn_lit *find_row(search *s, size_t index)
{
    unknowns *u = &s->controllers[index];
    size_t inputs = s->design->at[index].inputs.count, width = u->table.width, count = u->rows.count / width;
    BN_RESERVE(u->seen, (count + 1) * inputs + 1);
    bn_lit *seen = u->seen.at + count * inputs;
    bn_tape_instantiate(&u->sensors, s->aig, s->values.at, seen);
    uint64_t hash = 0;
    for (size_t i = 0; i < inputs; i++) hash = hash_step(hash, seen[i]);
    uint32_t row = bn_map_get(&u->row_of, hash);
    if (row != BN_NONE && memcmp(u->seen.at + row * inputs, seen, inputs * sizeof *seen) == 0)
        return u->rows.at + row * width;
    bn_map_put(&u->row_of, hash, (uint32_t)count);
    for (size_t i = 0; i < inputs; i++) {
        BN_PUSH(u->rows, bn_is_constant(seen[i]) ? seen[i] : bn_variable(s->aig, BN_NONE));
        constrain(s, bn_iff(s->aig, BN_LAST(u->rows), seen[i]));
    }
    for (size_t i = 0; i < width - inputs; i++)
        BN_PUSH(u->rows, is_defined(s, u->first_control + i) ? BN_FALSE : bn_variable(s->aig, BN_NONE));
    return u->rows.at + count * width;
}

/* Adds a scenario, with the formula over the unknowns that the closed loop survives it. */
static void add_sample(search *s, const bn_lits *scenario)
{
    size_t next = s->externals;
    for (size_t i = 0; i < s->externals; i++)
        s->values.at[i] = bn_constant(bn_indices_contain(scenario, s->variables.at[i]));
    for (size_t index = 0; index < s->design->count; index++) {
        const bn_lit *row = find_row(s, index);
        for (size_t i = s->design->at[index].inputs.count; i < s->controllers[index].table.width; i++)
            s->values.at[next++] = row[i];
    }
    bn_tape_instantiate(&s->definitions_tape, s->aig, s->values.at, s->values.at);
    bn_lit survives = BN_FALSE;
    bn_tape_instantiate(&s->specification_tape, s->aig, s->values.at, &survives);
    BN_PUSH(s->survives, survives);
    BN_PUSH(s->samples, {0});
    bn_indices_append(&BN_LAST(s->samples), scenario);
}

/* Reads the model into the controller's table. For each two rows that it gives equal observations but
 * different controls, requires that equal observations imply equal controls. True if there were any. */
static bool add_consistency(search *s, size_t index)
{
    unknowns *u = &s->controllers[index];
    size_t inputs = s->design->at[index].inputs.count, width = u->table.width;
    bn_map first_of = {0};
    bool added = false;
    u->table.cells.count = 0;
    BN_EACH (cell, u->rows) BN_PUSH(u->table.cells, bn_sat_value(s->sat, *cell));
    for (size_t row = 0; row < u->table.cells.count; row += width) {
        const bool *cells = u->table.cells.at;
        uint64_t hash = 0;
        for (size_t i = 0; i < inputs; i++) hash = hash_step(hash, cells[row + i]);
        uint32_t first = bn_map_get(&first_of, hash);
        if (first == BN_NONE) bn_map_put(&first_of, hash, (uint32_t)row);
        if (first == BN_NONE || memcmp(cells + row, cells + first, inputs) != 0 ||
            memcmp(cells + row, cells + first, width) == 0)
            continue;
        bn_lit same[2] = {BN_TRUE, BN_TRUE};
        for (size_t i = 0; i < width; i++)
            same[i >= inputs] =
                bn_and(s->aig, same[i >= inputs], bn_iff(s->aig, u->rows.at[row + i], u->rows.at[first + i]));
        constrain(s, bn_implies(s->aig, same[0], same[1]));
        added = true;
    }
    s->problem->work->other_steps += u->rows.count / 8;
    bn_map_free(&first_of);
    return added;
}

/* Solves until each controller's table is a function of its observation. */
static bn_answer solve_consistently(search *s, const bn_lits *assumptions)
{
    for (;;) {
        bn_answer answer = bn_sat_solve(s->sat, assumptions->at, assumptions->count);
        bool added = false;
        for (size_t i = 0; answer == BN_YES && i < s->design->count; i++) added |= add_consistency(s, i);
        if (!added) return answer;
    }
}

/* Gives each control the function that its table suggests, or its definition. */
static void learn_functions(search *s)
{
    bn_aig *aig = s->problem->aig;
    bn_substitution learnt = {.aig = aig};
    for (size_t index = 0; index < s->design->count; index++) {
        const bn_synthesised_controller *controller = &s->design->at[index];
        for (size_t i = 0; i < controller->controls.count; i++)
            bn_bind(&learnt, controller->controls.at[i],
                    bn_learn_decision_tree(&s->controllers[index].table, controller->inputs.count + i, aig,
                                           &controller->inputs));
        s->problem->work->other_steps += s->controllers[index].rows.count;
    }
    size_t next = s->externals;
    BN_EACH (controller, *s->design) {
        controller->functions.count = 0;
        for (size_t i = 0; i < controller->controls.count; i++)
            BN_PUSH(controller->functions, bn_substitute(&learnt, s->definitions.at[next++]));
    }
    bn_substitution_free(&learnt);
}

/* Learns functions from the tables, and looks for a scenario that they lose. */
static bn_answer find_counterexample(search *s, bn_lits *lost)
{
    bn_aig *aig = s->problem->aig;
    bn_substitution loop = {.aig = aig};
    learn_functions(s);
    BN_EACH (controller, *s->design) bn_controller_close_loop(s->problem->network, controller, &loop);
    lost->count = 0;
    bn_answer answer =
        bn_satisfiable(aig, bn_not(bn_substitute(&loop, s->specification)), lost, s->problem->work);
    bn_substitution_free(&loop);
    return answer;
}

/* Adds each counterexample as a sample, until there is none (BN_YES) or no tables survive all samples
 * (BN_NO). The `committed` formulas, which may be NULL, must hold too. */
static bn_answer sample_until_proved(search *s, const bn_lits *committed)
{
    bn_lits assumptions = {0}, lost = {0};
    bn_answer answer = BN_UNDECIDED;
    for (bn_answer loses = BN_YES; loses == BN_YES;) {
        assumptions.count = 0;
        bn_indices_append(&assumptions, &s->survives);
        if (committed) bn_indices_append(&assumptions, committed);
        answer = solve_consistently(s, &assumptions);
        loses = answer == BN_YES ? find_counterexample(s, &lost) : BN_NO;
        if (loses == BN_YES) add_sample(s, &lost);
        if (loses == BN_UNDECIDED) answer = BN_UNDECIDED;
    }
    BN_RELEASE(assumptions);
    BN_RELEASE(lost);
    return answer;
}

/* Appends the instances in the probes from `first` to `end`, goal by goal. `matrix` has a row for each probe.
 * A goal that follows the normal state is wanted in probe 0, and the other probes are to agree with that. */
static void list_instances(search *s, const bn_lit *matrix, size_t first, size_t end, bn_lits *instances)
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

/* Makes each probe a sample, and lists each goal in each probe as a formula over the unknowns; the single
 * faults go first. Lists none if the work stops. */
static bn_coverage instantiate_goals(search *s, bn_lits *instances)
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
        add_sample(s, &probes.scenarios.at[p]);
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
static bool commit_in_order(search *s, const bn_lits *instances, bn_lits *committed)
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
        answer = solve_consistently(s, &trial);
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
static bool commit_to_goals(search *s, const bn_lits *instances, bn_lits *committed)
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

/* Meets the goals in the probes. If a choice of them loses another scenario, that becomes a sample and the
 * choice is made again. False, with the functions as they were, if the work stopped. */
static bool meet_goals(search *s, bn_coverage *coverage)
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
        answer =
            commit_to_goals(s, &instances, &committed) ? sample_until_proved(s, &committed) : BN_UNDECIDED;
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

/* After BN_NO, appends a minimal set of samples that no controllers survive. */
static void find_witnesses(search *s, bn_scenarios *out)
{
    bn_lits core = {0}, trial = {0};
    bn_indices_append(&core, &s->survives);
    bn_sat_keep_core(s->sat, &core);
    bn_indices_sort_unique(&core);
    for (size_t i = core.count; i-- > 0;) {
        trial.count = 0;
        for (size_t j = 0; j < core.count; j++)
            if (j != i) BN_PUSH(trial, core.at[j]);
        if (solve_consistently(s, &trial) == BN_NO) core.at[i] = BN_TRUE;
    }
    BN_EACH (needed, core)
        for (size_t i = 0; *needed != BN_TRUE && i < s->survives.count; i++) {
            if (s->survives.at[i] != *needed) continue;
            BN_PUSH(*out, {0});
            bn_indices_append(&BN_LAST(*out), &s->samples.at[i]);
            break;
        }
    BN_RELEASE(core);
    BN_RELEASE(trial);
}

static void record_definitions(search *s)
{
    bn_substitution definitions = {.aig = s->problem->aig};
    bn_find_definitions(s->problem, s->design, &definitions);
    BN_EACH (variable, s->variables) BN_PUSH(s->definitions, bn_substitute(&definitions, *variable));
    bn_tape_record(&s->definitions_tape, s->problem->aig, s->definitions.at, s->definitions.count,
                   &s->variables);
    bn_substitution_free(&definitions);
}

bn_answer bn_solve_exactly(const bn_problem *problem, bn_design *design, bn_exact_options *options)
{
    bn_network *network = problem->network;
    search s = {.problem = problem,
                .design = design,
                .aig = bn_aig_new(),
                .specification = bn_network_specification(network),
                .controllers = BN_NEW(unknowns, design->count)};
    s.sat = bn_sat_new(s.aig, problem->work);
    bn_network_list(network, BN_EXTERNAL, &s.variables);
    s.externals = s.variables.count;
    BN_EACH (controller, *design) {
        s.controllers[controller - design->at].first_control = s.variables.count;
        bn_indices_append(&s.variables, &controller->controls);
    }
    uint64_t budget = bn_work_allow(problem->work, options->steps ? options->steps : UINT64_MAX);
    record_definitions(&s);
    bn_tape_record(&s.specification_tape, network->aig, &s.specification, 1, &s.variables);
    for (size_t i = 0; design->at && i < design->count; i++) {
        s.values.count = 0;
        BN_EACH (input, design->at[i].inputs) BN_PUSH(s.values, bn_network_flatten(network, *input));
        bn_tape_record(&s.controllers[i].sensors, network->aig, s.values.at, s.values.count, &s.variables);
        s.controllers[i].table.width = s.values.count + design->at[i].controls.count;
    }
    s.values.count = 0;
    bn_indices_append(&s.values, &s.variables);
    for (size_t i = 0; options->seeds && i < options->seeds->count; i++)
        add_sample(&s, &options->seeds->at[i]);

    bn_answer answer = sample_until_proved(&s, NULL);
    problem->work->budget_end = budget;
    if (answer == BN_NO && options->witnesses) find_witnesses(&s, options->witnesses);
    options->goals = options->goals && answer == BN_YES && meet_goals(&s, &options->coverage);

    for (size_t i = 0; i < design->count; i++) {
        bn_tape_free(&s.controllers[i].sensors);
        bn_map_free(&s.controllers[i].row_of);
        BN_RELEASE(s.controllers[i].rows);
        BN_RELEASE(s.controllers[i].seen);
        BN_RELEASE(s.controllers[i].table.cells);
    }
    free(s.controllers);
    bn_scenarios_free(&s.samples);
    bn_tape_free(&s.specification_tape);
    bn_tape_free(&s.definitions_tape);
    BN_RELEASE(s.definitions);
    BN_RELEASE(s.constraints);
    bn_sat_free(s.sat);
    bn_aig_free(s.aig);
    BN_RELEASE(s.variables);
    BN_RELEASE(s.survives);
    BN_RELEASE(s.values);
    return answer;
}
