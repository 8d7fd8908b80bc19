#include "src/synth/sensed.h"

#include "src/minimise/minimise.h"
#include "src/model/sensors.h"

#define SHORTENING_BUDGET 1000000
#define MOST_NODES_TO_SHORTEN 8000

bool bn_may_need_hidden_faults(const bn_problem *problem)
{
    if (!bn_network_has_sensors(problem->network)) return false;
    BN_EACH (pair, problem->pairs)
        if (bn_satisfiable(problem->aig, bn_asks_more_than_plain(problem->network, *pair), NULL,
                           problem->work) != BN_NO)
            return true;
    return false;
}

/* Most tests of a cause say nothing that its members' readings do not, and go. */
static void shorten(const bn_problem *problem, bn_lits *functions)
{
    size_t count = functions->count;
    uint64_t budget = bn_work_allow(problem->work, SHORTENING_BUDGET);
    BN_PUSH(*functions, bn_causes_show(problem->network));
    bn_bdds *bdds = bn_problem_bdds(problem, functions->at, count + 1);
    bn_bdd *built = BN_NEW(bn_bdd, count + 1);
    bn_lit *shorter = BN_NEW(bn_lit, count);
    bn_bdd_build(bdds, functions->at, count + 1, built);
    functions->count = count;
    if (!bn_bdd_failed(bdds) && bn_bdd_size(bdds, built, count) <= MOST_NODES_TO_SHORTEN) {
        bn_minimise(bdds, built, count, built[count], shorter);
        if (!bn_bdd_failed(bdds)) memcpy(functions->at, shorter, count * sizeof *shorter);
    }
    bn_bdd_close(bdds);
    problem->work->budget_end = budget;
    free(built);
    free(shorter);
}

void bn_design_through_sensors(bn_design *out, const bn_problem *problem, const bn_design *design)
{
    BN_EACH (controller, *design) {
        bn_synthesised_controller sensed;
        bn_controller_through_sensors(&sensed, problem->network, controller);
        shorten(problem, &sensed.functions);
        BN_PUSH(*out, sensed);
    }
}
