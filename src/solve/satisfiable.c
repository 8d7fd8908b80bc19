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
#define MANY_CASES 100
#define OPENING_CASE_STEPS 32 /* these three are for each gate */
#define OPENING_PROPAGATIONS 2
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

/* Returns the conjunct that is the longest disjunction, and lists the negations of its cases. */
static bn_lit find_longest_disjunction(bn_aig *aig, const bn_lits *conjuncts, bn_lits *denials, bn_work *work)
{
    bn_lit longest = BN_NONE;
    size_t most = 0;
    for (size_t i = 0; i < conjuncts->count && !bn_work_stopped(work); i++) {
        denials->count = 0;
        bn_conjuncts(aig, bn_not(conjuncts->at[i]), denials);
        work->other_steps += denials->count;
        if (denials->count <= most) continue;
        most = denials->count;
        longest = conjuncts->at[i];
    }
    denials->count = 0;
    if (most) bn_conjuncts(aig, bn_not(longest), denials);
    return longest;
}

/* Whether the cases of a long disjunction can be ruled out one by one within the budget. Left to itself, the
 * solver would assign most of the variables again for each. */
static bool refute_by_cases(bn_aig *aig, bn_lit formula, uint64_t steps, bn_work *work)
{
    bn_lits conjuncts = {0}, denials = {0};
    uint64_t budget = bn_work_allow(work, steps);
    bn_conjuncts(aig, formula, &conjuncts);
    bn_lit disjunction = find_longest_disjunction(aig, &conjuncts, &denials, work);
    bool refuted = denials.count >= MANY_CASES;
    if (refuted) {
        bn_sat *sat = bn_sat_new(aig, work);
        BN_EACH (conjunct, conjuncts)
            if (*conjunct != disjunction) bn_sat_require_whole(sat, *conjunct);
        for (size_t i = 0; refuted && i < denials.count; i++) {
            refuted = bn_sat_solve(sat, &(bn_lit){bn_not(denials.at[i])}, 1) == BN_NO;
            if (refuted) bn_sat_require_whole(sat, denials.at[i]);
        }
        bn_sat_free(sat);
    }
    work->budget_end = budget;
    BN_RELEASE(conjuncts);
    BN_RELEASE(denials);
    return refuted;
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
    bool many = variables->count >= MANY_VARIABLES;
    if (many && refute_by_cases(aig, formula, OPENING_CASE_STEPS * tape->gates.count, work)) return BN_NO;
    uint64_t whole = bn_work_allow(work, most);
    bn_sat *sat = bn_sat_new(aig, work);
    bn_sat_require(sat, formula);
    bn_answer answer = BN_UNDECIDED;
    if (many)
        answer = take_turn(aig, sat, formula, variables, model, OPENING_PROPAGATIONS * tape->gates.count,
                           OPENING_NODES * tape->gates.count, work);
    for (uint64_t turn = FIRST_TURN; answer == BN_UNDECIDED && !bn_work_stopped(work); turn *= 4) {
        bool bdds_can_grow = turn / 64 < MAX_BDD_NODES;
        /* Logic that was printed from BDDs goes back into them at a cost in proportion to its gates. */
        uint64_t least = many ? 0 : OPENING_NODES * tape->gates.count,
                 nodes = turn / 2 > least ? turn / 2 : least;
        answer = take_turn(aig, sat, formula, variables, model, bdds_can_grow ? turn : UINT64_MAX,
                           bdds_can_grow ? nodes : 0, work);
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
