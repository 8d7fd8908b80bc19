#include "src/formula/tape.h"
#include "src/solve/sat.h"

/* Up to this many variables, trying every assignment costs less than writing the clauses. */
#define QUICKER_THAN_CLAUSES 14
/* Up to this many, it is the way out when the solver struggles. */
#define WITHIN_REACH 26
#define GATES_PER_STEP 64 /* evaluated in the time of one propagation */

static bn_answer try_all(bn_aig *aig, bn_lit formula, bn_lits *model, bn_work *work)
{
    static const uint64_t lanes[] = {0xAAAAAAAAAAAAAAAAU, 0xCCCCCCCCCCCCCCCCU, 0xF0F0F0F0F0F0F0F0U,
                                     0xFF00FF00FF00FF00U, 0xFFFF0000FFFF0000U, 0xFFFFFFFF00000000U};
    bn_tape tape;
    bn_tape_record(&tape, aig, &formula, 1, NULL);
    size_t count = tape.variables.count;
    bn_answer answer = BN_NO;
    for (uint64_t first = 0; answer == BN_NO && first < (uint64_t)1 << count; first += 64) {
        for (size_t i = 0; i < count; i++) bn_tape_set(&tape, i, i < 6 ? lanes[i] : bn_word(first >> i & 1));
        bn_tape_run(&tape);
        work->other_steps += tape.gates.count / GATES_PER_STEP;
        uint64_t hits = bn_tape_get(&tape, 0);
        if (hits) {
            uint64_t assignment = first + (uint64_t)__builtin_ctzll(hits);
            for (size_t i = 0; model && i < count; i++)
                if (assignment >> i & 1) BN_PUSH(*model, tape.variables.at[i]);
            answer = BN_YES;
        } else if (first % 4096 == 4032 && bn_work_stopped(work)) {
            answer = BN_UNDECIDED;
        }
    }
    bn_tape_free(&tape);
    return answer;
}

static bn_answer ask_solver(bn_aig *aig, bn_lit formula, const bn_lits *variables, bn_lits *model,
                            bn_work *work)
{
    bn_sat *sat = bn_sat_new(aig, work);
    bn_sat_require(sat, formula);
    bn_answer answer = bn_sat_solve(sat, NULL, 0);
    if (answer == BN_YES && model)
        BN_EACH (variable, *variables)
            if (bn_sat_value(sat, *variable)) BN_PUSH(*model, *variable);
    bn_sat_free(sat);
    return answer;
}

bn_answer bn_satisfiable(bn_aig *aig, bn_lit formula, bn_lits *model, bn_work *work)
{
    if (bn_is_constant(formula)) return formula == BN_TRUE ? BN_YES : BN_NO;
    bn_lits cone = {0}, variables = {0};
    bn_cone(aig, &formula, 1, NULL, &cone);
    BN_EACH (lit, cone)
        if (bn_is_variable(aig, *lit)) BN_PUSH(variables, *lit);

    bn_answer answer = BN_UNDECIDED;
    if (variables.count > QUICKER_THAN_CLAUSES) {
        uint64_t steps = UINT64_MAX;
        if (variables.count <= WITHIN_REACH)
            steps = ((uint64_t)cone.count << (variables.count - 6)) / GATES_PER_STEP;
        uint64_t budget = bn_work_allow(work, steps);
        answer = ask_solver(aig, formula, &variables, model, work);
        work->budget_end = budget;
    }
    if (answer == BN_UNDECIDED && variables.count <= WITHIN_REACH)
        answer = try_all(aig, formula, model, work);
    BN_RELEASE(cone);
    BN_RELEASE(variables);
    return answer;
}
