/* The distributed problem itself. Each observation of a controller gets unknowns for its controls, made when
 * a sample scenario leads to it. Samples are added until the closed loop holds or the unknowns conflict. */
#include "src/synth/exact/exact.h"

#include "src/formula/tape.h"
#include "src/synth/exact/decision_tree.h"

#define GOAL_BUDGET 40000000

/* One unit's unknowns: rows of its observation, as constants or variables, then a variable for each control.
 */
typedef struct {
    bn_tape sensors;
    bn_lits rows;
    bn_map row_of; /* by the hash of the observation's formulas */
    bn_lits seen;  /* those formulas, row by row */
    bn_table table;
} unknowns;

typedef struct {
    const bn_problem *problem;
    bn_design *design;
    bn_aig *aig; /* of the unknowns */
    bn_sat *sat;
    bn_lits variables; /* the external inputs, then each unit's controls */
    size_t externals;
    bn_lit specification;
    bn_tape judge;
    unknowns *units;
    bn_scenarios samples;
    bn_lits survives; /* by sample */
    bn_lits values;   /* of `variables` in the latest sample */
} game;

static uint64_t hash_step(uint64_t hash, uint32_t value)
{
    hash = (hash ^ value) * 0x9E3779B97F4A7C15U + 1;
    return hash ^ hash >> 29;
}

static const bn_lit *find_row(game *g, size_t index)
{
    unknowns *u = &g->units[index];
    size_t inputs = g->design->at[index].inputs.count, width = u->table.width, count = u->rows.count / width;
    BN_RESERVE(u->seen, (count + 1) * inputs + 1);
    bn_lit *seen = u->seen.at + count * inputs;
    bn_tape_instantiate(&u->sensors, g->aig, g->values.at, seen);
    uint64_t hash = 0;
    for (size_t i = 0; i < inputs; i++) hash = hash_step(hash, seen[i]);
    uint32_t row = bn_map_get(&u->row_of, hash);
    if (row != BN_NONE && memcmp(u->seen.at + row * inputs, seen, inputs * sizeof *seen) == 0)
        return u->rows.at + row * width;
    bn_map_put(&u->row_of, hash, (uint32_t)count);
    for (size_t i = 0; i < width; i++) {
        bn_lit cell = i < inputs && bn_is_constant(seen[i]) ? seen[i] : bn_variable(g->aig, BN_NONE);
        if (i < inputs) bn_sat_require(g->sat, bn_iff(g->aig, cell, seen[i]));
        BN_PUSH(u->rows, cell);
    }
    return u->rows.at + count * width;
}

static void add_sample(game *g, const bn_lits *scenario)
{
    size_t next = g->externals;
    for (size_t i = 0; i < g->externals; i++)
        g->values.at[i] = bn_constant(bn_indices_contain(scenario, g->variables.at[i]));
    for (size_t index = 0; index < g->design->count; index++) {
        const bn_lit *row = find_row(g, index);
        for (size_t i = g->design->at[index].inputs.count; i < g->units[index].table.width; i++)
            g->values.at[next++] = row[i];
    }
    bn_lit survives = BN_FALSE;
    bn_tape_instantiate(&g->judge, g->aig, g->values.at, &survives);
    BN_PUSH(g->survives, survives);
    BN_PUSH(g->samples, {0});
    bn_indices_append(&BN_LAST(g->samples), scenario);
}

/* Reads the model into the table. Rows that now look alike but act otherwise get tied together: true if any.
 */
static bool tie_rows(game *g, size_t index)
{
    unknowns *u = &g->units[index];
    size_t inputs = g->design->at[index].inputs.count, width = u->table.width;
    bn_map first_of = {0};
    bool tied = false;
    u->table.cells.count = 0;
    BN_EACH (cell, u->rows) BN_PUSH(u->table.cells, bn_sat_value(g->sat, *cell));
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
                bn_and(g->aig, same[i >= inputs], bn_iff(g->aig, u->rows.at[row + i], u->rows.at[first + i]));
        bn_sat_require(g->sat, bn_implies(g->aig, same[0], same[1]));
        tied = true;
    }
    g->problem->work->other_steps += u->rows.count / 8;
    bn_map_free(&first_of);
    return tied;
}

static bn_answer solve(game *g, const bn_lits *assumptions)
{
    for (;;) {
        bn_answer answer = bn_sat_solve(g->sat, assumptions->at, assumptions->count);
        bool tied = false;
        for (size_t i = 0; answer == BN_YES && i < g->design->count; i++) tied |= tie_rows(g, i);
        if (!tied) return answer;
    }
}

/* Learns functions from the tables, and looks for a scenario that they lose. */
static bn_answer refute(game *g, bn_lits *lost)
{
    bn_aig *aig = g->problem->aig;
    bn_substitution loop = {.aig = aig};
    for (size_t index = 0; index < g->design->count; index++) {
        bn_unit *unit = &g->design->at[index];
        unit->functions.count = 0;
        for (size_t i = unit->inputs.count; i < g->units[index].table.width; i++)
            BN_PUSH(unit->functions, bn_table_learn(&g->units[index].table, i, aig, &unit->inputs));
        bn_unit_close(g->problem->network, unit, &loop);
        g->problem->work->other_steps += g->units[index].rows.count;
    }
    lost->count = 0;
    bn_answer answer =
        bn_satisfiable(aig, bn_not(bn_substitute(&loop, g->specification)), lost, g->problem->work);
    bn_substitution_free(&loop);
    return answer;
}

static bn_answer converge(game *g, const bn_lits *promised)
{
    bn_lits assumptions = {0}, lost = {0};
    bn_answer answer = BN_UNDECIDED;
    for (bn_answer loses = BN_YES; loses == BN_YES;) {
        assumptions.count = 0;
        bn_indices_append(&assumptions, &g->survives);
        if (promised) bn_indices_append(&assumptions, promised);
        answer = solve(g, &assumptions);
        loses = answer == BN_YES ? refute(g, &lost) : BN_NO;
        if (loses == BN_YES) add_sample(g, &lost);
        if (loses == BN_UNDECIDED) answer = BN_UNDECIDED;
    }
    BN_RELEASE(assumptions);
    BN_RELEASE(lost);
    return answer;
}

/* Each goal in each probe, goal by goal. */
static void list_wishes(game *g, bn_lits *wishes)
{
    bn_network *network = g->problem->network;
    bn_lits goals = {0};
    bn_scenarios probes = {0};
    bn_tape tape;
    BN_EACH (goal, network->goals) BN_PUSH(goals, bn_network_flatten(network, goal->formula));
    bn_tape_record(&tape, network->aig, goals.at, goals.count, &g->variables);
    bn_list_probes(network, &(bn_lits){g->variables.at, g->externals, 0}, &probes);
    BN_RESERVE(*wishes, probes.count * goals.count + 1);
    wishes->count = probes.count * goals.count;
    for (size_t p = 0; p < probes.count; p++) {
        add_sample(g, &probes.at[p]);
        bn_tape_instantiate(&tape, g->aig, g->values.at, goals.at);
        for (size_t i = 0; i < goals.count; i++) wishes->at[i * probes.count + p] = goals.at[i];
    }
    bn_tape_free(&tape);
    bn_scenarios_free(&probes);
    BN_RELEASE(goals);
}

/* Promises each wish that the samples and the earlier promises allow. */
static bool promise(game *g, const bn_lits *wishes, bn_lits *promised)
{
    bn_tape check;
    bn_tape_record(&check, g->aig, wishes->at, wishes->count, NULL);
    bn_answer answer = BN_YES;
    bool has_model = false;
    promised->count = 0;
    bn_indices_append(promised, &g->survives);
    for (size_t i = 0; i < wishes->count && answer != BN_UNDECIDED; i++) {
        if (bn_is_constant(wishes->at[i])) continue;
        BN_PUSH(*promised, wishes->at[i]);
        if (has_model && bn_tape_get(&check, i)) continue;
        answer = solve(g, promised);
        if (answer != BN_YES) {
            promised->count--;
            continue;
        }
        bn_sat_evaluate(g->sat, &check);
        has_model = true;
    }
    bn_tape_free(&check);
    return answer != BN_UNDECIDED;
}

/* A promise that the samples allowed may lose some other scenario; that one is then a sample too. */
static bool meet_goals(game *g)
{
    bn_work *work = g->problem->work;
    bn_lits wishes = {0}, promised = {0}, proved = {0};
    BN_EACH (unit, *g->design) bn_indices_append(&proved, &unit->functions);
    bn_stage stage = bn_work_enter(work, BN_STAGE_GOALS);
    uint64_t budget = bn_work_allow(work, GOAL_BUDGET);
    list_wishes(g, &wishes);
    bn_answer answer = BN_NO;
    while (answer == BN_NO) answer = promise(g, &wishes, &promised) ? converge(g, &promised) : BN_UNDECIDED;
    work->budget_end = budget;
    bn_work_enter(work, stage);
    size_t next = 0;
    BN_EACH (unit, *g->design)
        BN_EACH (function, unit->functions)
            if (answer != BN_YES && next < proved.count) *function = proved.at[next++];
    BN_RELEASE(wishes);
    BN_RELEASE(promised);
    BN_RELEASE(proved);
    return answer == BN_YES;
}

static void find_witnesses(game *g, bn_scenarios *out)
{
    bn_lits core = {0}, trial = {0};
    bn_indices_append(&core, &g->survives);
    bn_sat_keep_core(g->sat, &core);
    bn_indices_sort_unique(&core);
    for (size_t i = core.count; i-- > 0;) {
        trial.count = 0;
        for (size_t j = 0; j < core.count; j++)
            if (j != i) BN_PUSH(trial, core.at[j]);
        if (solve(g, &trial) == BN_NO) core.at[i] = BN_TRUE;
    }
    BN_EACH (needed, core)
        for (size_t i = 0; *needed != BN_TRUE && i < g->survives.count; i++) {
            if (g->survives.at[i] != *needed) continue;
            BN_PUSH(*out, {0});
            bn_indices_append(&BN_LAST(*out), &g->samples.at[i]);
            break;
        }
    BN_RELEASE(core);
    BN_RELEASE(trial);
}

bn_answer bn_solve_exactly(const bn_problem *problem, bn_design *design, bn_exact_options *options)
{
    bn_network *network = problem->network;
    game g = {.problem = problem,
              .design = design,
              .aig = bn_aig_new(),
              .specification = bn_network_specification(network),
              .units = BN_NEW(unknowns, design->count)};
    g.sat = bn_sat_new(g.aig, problem->work);
    bn_network_list(network, BN_EXTERNAL, &g.variables);
    g.externals = g.variables.count;
    BN_EACH (unit, *design) bn_indices_append(&g.variables, &unit->controls);
    bn_tape_record(&g.judge, network->aig, &g.specification, 1, &g.variables);
    for (size_t i = 0; design->at && i < design->count; i++) {
        g.values.count = 0;
        BN_EACH (input, design->at[i].inputs) BN_PUSH(g.values, bn_network_flatten(network, *input));
        bn_tape_record(&g.units[i].sensors, network->aig, g.values.at, g.values.count, &g.variables);
        g.units[i].table.width = g.values.count + design->at[i].controls.count;
    }
    g.values.count = 0;
    bn_indices_append(&g.values, &g.variables);
    for (size_t i = 0; options->seeds && i < options->seeds->count; i++)
        add_sample(&g, &options->seeds->at[i]);

    bn_answer answer = converge(&g, NULL);
    if (answer == BN_NO && options->witnesses) find_witnesses(&g, options->witnesses);
    options->goals = options->goals && answer == BN_YES && meet_goals(&g);

    for (size_t i = 0; i < design->count; i++) {
        bn_tape_free(&g.units[i].sensors);
        bn_map_free(&g.units[i].row_of);
        BN_RELEASE(g.units[i].rows);
        BN_RELEASE(g.units[i].seen);
        BN_RELEASE(g.units[i].table.cells);
    }
    free(g.units);
    bn_scenarios_free(&g.samples);
    bn_tape_free(&g.judge);
    bn_sat_free(g.sat);
    bn_aig_free(g.aig);
    BN_RELEASE(g.variables);
    BN_RELEASE(g.survives);
    BN_RELEASE(g.values);
    return answer;
}
