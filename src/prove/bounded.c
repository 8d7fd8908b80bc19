/* What a solver can settle about logic with feedback without knowing which states can be reached. That is
 * all of it for most relay logic, which has one settled state in each scenario, and the solver copes with
 * diagrams that are too large for BDDs. */
#include "src/prove/histories.h"

#include "src/prove/scenario.h"

#define BUDGET 2000000
#define BUDGET_PER_NODE 2000
#define MOST_ROUNDS 12

/* Proves the claims that hold in every settled state, reachable or not, and that a few rounds settle every
 * state. */
static void prove_for_any_state(bn_history_search *search, bn_lit required, bn_work *work)
{
    bn_aig *aig = search->logic->network->aig;
    bn_lits controls = {0};
    bn_map state = {0};
    bn_network_list(search->logic->network, BN_CONTROL, &controls);
    BN_EACH (control, controls) bn_map_put(&state, *control, *control);
    bn_lit settled = bn_and(aig, required, bn_round_play(search->round, aig, &state));
    BN_EACH (claim, search->claims)
        if (!claim->decided)
            claim->decided = bn_satisfiable(aig, bn_and(aig, settled, claim->broken), NULL, work) == BN_NO;
    for (unsigned played = 1; !search->settles.decided && played < MOST_ROUNDS; played++) {
        bn_lit moves = bn_and(aig, required, bn_not(bn_round_play(search->round, aig, &state)));
        search->settles.decided = bn_satisfiable(aig, moves, NULL, work) == BN_NO;
    }
    bn_map_free(&state);
    BN_RELEASE(controls);
}

/* Gives the claim a history of one scenario, if one meets `broken`, which is over the external inputs. */
static void refute(bn_claim *claim, bn_network *network, bn_lit broken, bn_substitution *loop, bn_work *work)
{
    bn_lits scenario = {0};
    /* Once the work has stopped, the scenario may not be a smallest one. */
    if (bn_find_smallest(network, broken, &scenario, work) != BN_YES || bn_work_stopped(work)) {
        BN_RELEASE(scenario);
        return;
    }
    bn_substitution fixed = {.aig = network->aig};
    bn_fix_scenario(network, &scenario, &fixed);
    BN_EACH (variable, network->variables)
        if (variable->role == BN_CONTROL &&
            bn_substitute(&fixed, bn_substitute(loop, variable->lit)) == BN_TRUE)
            BN_PUSH(claim->trace.commands, variable->lit);
    BN_PUSH(claim->trace.history, scenario);
    claim->decided = true;
    bn_substitution_free(&fixed);
}

static void refute_from_cold(bn_history_search *search, bn_lit required, bn_work *work)
{
    bn_network *network = search->logic->network;
    bn_aig *aig = network->aig;
    bn_substitution loop = {0};
    bn_lit settles = bn_loop_settle_from_cold(search->logic, &loop, work);
    if (settles != BN_NONE) {
        bn_lit judged = bn_and(aig, required, settles);
        BN_EACH (claim, search->claims)
            refute(claim, network, bn_and(aig, judged, bn_substitute(&loop, claim->broken)), &loop, work);
        refute(&search->settles, network, bn_and(aig, required, bn_not(settles)), &loop, work);
    }
    bn_substitution_free(&loop);
}

void bn_search_bounded(bn_history_search *search, bn_work *work)
{
    bn_network *network = search->logic->network;
    bn_lit required = bn_and(network->aig, network->domain, bn_network_covered(network));
    uint64_t steps = BUDGET + BUDGET_PER_NODE * (uint64_t)network->aig->nodes.count;
    uint64_t budget = bn_work_allow(work, steps);
    refute_from_cold(search, required, work);
    work->budget_end = budget;
    bn_work_allow(work, steps);
    prove_for_any_state(search, required, work);
    work->budget_end = budget;
}
