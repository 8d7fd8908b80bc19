/* Satisfiability by a portfolio of the SAT solver, BDDs and enumeration, since none is quick on every
 * formula. */
#include "src/solve/bdd.h"
#include "src/solve/enumerate.h"

#define STEPS_TO_ENCODE 8 /* one gate as clauses */
#define STEPS_TO_START 200
#define FIRST_TURN 200000
/* With so many variables one conflict can cost the solver milliseconds, which its budget does not see. Such a
 * formula gets an opening turn in proportion to its gates, which is enough for BDDs if it is narrow. */
#define MANY_VARIABLES 500
#define OPENING_PROPAGATIONS 2 /* for each gate */
#define OPENING_NODES 32
#define MAX_BDD_NODES 2000000

static bn_answer ask_solver(bn_sat *sat, const bn_lits *variables, bn_lits *model)
{
    bn_answer answer = bn_sat_solve(sat, NULL, 0);
    if (answer == BN_YES && model)
        BN_EACH (variable, *variables)
            if (bn_sat_value(sat, *variable)) BN_PUSH(*model, *variable);
    return answer;
}

static bn_answer ask_bdds(bn_aig *aig, bn_lit formula, const bn_lits *variables, bn_lits *model,
                          bn_work *work)
{
    bn_bdds *bdds = bn_bdd_open_ordered(aig, variables, MAX_BDD_NODES, work);
    bn_bdd f = bn_bdd_of(bdds, formula);
    bn_answer answer = bn_bdd_failed(bdds) ? BN_UNDECIDED : f == BN_BDD_FALSE ? BN_NO : BN_YES;
    if (answer == BN_YES && model) bn_bdd_model(bdds, f, model);
    bn_bdd_close(bdds);
    return answer;
}

/* The solver, and then BDDs unless their budget is 0. */
static bn_answer take_turn(bn_aig *aig, bn_sat *sat, bn_lit formula, const bn_lits *variables, bn_lits *model,
                           uint64_t propagations, uint64_t nodes, bn_work *work)
{
    uint64_t budget = bn_work_allow(work, propagations);
    bn_answer answer = ask_solver(sat, variables, model);
    work->budget_end = budget;
    if (answer != BN_UNDECIDED || !nodes || bn_work_stopped(work)) return answer;
    bn_work_allow(work, nodes);
    answer = ask_bdds(aig, formula, variables, model, work);
    work->budget_end = budget;
    return answer;
}

/* Runs the solver and BDDs by turns, with growing budgets, until one answers or about `most` steps are spent.
 */
static bn_answer take_turns(bn_aig *aig, bn_lit formula, const bn_tape *tape, bn_lits *model, uint64_t most,
                            bn_work *work)
{
    const bn_lits *variables = &tape->variables;
    uint64_t whole = bn_work_allow(work, most);
    bn_sat *sat = bn_sat_new(aig, work);
    bn_sat_require(sat, formula);
    bn_answer answer = BN_UNDECIDED;
    if (variables->count >= MANY_VARIABLES)
        answer = take_turn(aig, sat, formula, variables, model, OPENING_PROPAGATIONS * tape->gates.count,
                           OPENING_NODES * tape->gates.count, work);
    for (uint64_t turn = FIRST_TURN; answer == BN_UNDECIDED && !bn_work_stopped(work); turn *= 4) {
        bool bdds_can_grow = turn / 64 < MAX_BDD_NODES;
        answer = take_turn(aig, sat, formula, variables, model, bdds_can_grow ? turn : UINT64_MAX,
                           bdds_can_grow ? turn / 2 : 0, work);
    }
    bn_sat_free(sat);
    work->budget_end = whole;
    return answer;
}

/* The cost of enumeration is known beforehand, so the solver and BDDs first get a quarter of it. */
bn_answer bn_satisfiable(bn_aig *aig, bn_lit formula, bn_lits *model, bn_work *work)
{
    if (bn_is_constant(formula)) return formula == BN_TRUE ? BN_YES : BN_NO;
    bn_enumeration plan;
    bn_enumeration_plan(&plan, aig, formula, work);
    bn_answer answer = BN_UNDECIDED;
    if (plan.cost / 4 > STEPS_TO_START + STEPS_TO_ENCODE * plan.tape.gates.count)
        answer = take_turns(aig, formula, &plan.tape, model,
                            plan.cost == UINT64_MAX ? UINT64_MAX : plan.cost / 4, work);
    if (answer == BN_UNDECIDED && plan.cost != UINT64_MAX) answer = bn_enumeration_run(&plan, model, work);
    bn_enumeration_free(&plan);
    return answer;
}
