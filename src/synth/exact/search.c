#include "src/synth/exact/search.h"

static uint64_t hash_step(uint64_t hash, uint32_t value)
{
    hash = (hash ^ value) * 0x9E3779B97F4A7C15U + 1;
    return hash ^ hash >> 29;
}

static void constrain(bn_exact_search *s, bn_lit constraint)
{
    if (constraint == BN_TRUE) return;
    BN_PUSH(s->constraints, constraint);
    bn_sat_require(s->sat, constraint);
}

static bool is_defined(const bn_exact_search *s, size_t variable)
{
    return s->definitions.at[variable] != s->variables.at[variable];
}

/* The controller's row for what it observes in the latest sample. Adds one if that observation is new. */
static const bn_lit *find_row(bn_exact_search *s, size_t index)
{
    bn_unknowns *u = &s->controllers[index];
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

void bn_exact_add_sample(bn_exact_search *s, const bn_lits *scenario)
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
static bool add_consistency(bn_exact_search *s, size_t index)
{
    bn_unknowns *u = &s->controllers[index];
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

bn_answer bn_exact_solve(bn_exact_search *s, const bn_lits *assumptions)
{
    for (;;) {
        bn_answer answer = bn_sat_solve(s->sat, assumptions->at, assumptions->count);
        bool added = false;
        for (size_t i = 0; answer == BN_YES && i < s->design->count; i++) added |= add_consistency(s, i);
        if (!added) return answer;
    }
}

/* Gives each control the function that its table suggests, or its definition. */
static void learn_functions(bn_exact_search *s)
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
static bn_answer find_counterexample(bn_exact_search *s, bn_lits *lost)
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

bn_answer bn_exact_sample_until_proved(bn_exact_search *s, const bn_lits *committed)
{
    bn_lits assumptions = {0}, lost = {0};
    bn_answer answer = BN_UNDECIDED;
    for (bn_answer loses = BN_YES; loses == BN_YES;) {
        assumptions.count = 0;
        bn_indices_append(&assumptions, &s->survives);
        if (committed) bn_indices_append(&assumptions, committed);
        answer = bn_exact_solve(s, &assumptions);
        loses = answer == BN_YES ? find_counterexample(s, &lost) : BN_NO;
        if (loses == BN_YES) bn_exact_add_sample(s, &lost);
        if (loses == BN_UNDECIDED) answer = BN_UNDECIDED;
    }
    BN_RELEASE(assumptions);
    BN_RELEASE(lost);
    return answer;
}
