#include "src/solve/enumerate.h"

#define STEPS_TO_ENCODE 8 /* a gate, in clauses */
#define STEPS_TO_START 200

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

/* The cost of trying every scenario is known and the solver's is not, so the solver gets a share of the
 * first. */
bn_answer bn_satisfiable(bn_aig *aig, bn_lit formula, bn_lits *model, bn_work *work)
{
    if (bn_is_constant(formula)) return formula == BN_TRUE ? BN_YES : BN_NO;
    bn_enumeration plan;
    bn_enumeration_plan(&plan, aig, formula, work);
    bn_answer answer = BN_UNDECIDED;
    if (plan.cost / 4 > STEPS_TO_START + STEPS_TO_ENCODE * plan.tape.gates.count) {
        uint64_t budget = bn_work_allow(work, plan.cost == UINT64_MAX ? UINT64_MAX : plan.cost / 4);
        answer = ask_solver(aig, formula, &plan.tape.variables, model, work);
        work->budget_end = budget;
    }
    if (answer == BN_UNDECIDED && plan.cost != UINT64_MAX) answer = bn_enumeration_run(&plan, model, work);
    bn_enumeration_free(&plan);
    return answer;
}
