/* Recording what a proof finds. */
#include "src/prove/prover.h"

#include "src/prove/scenario.h"
#include "src/prove/simulator.h"

bool bn_prover_possible(bn_prover *prover, bn_lit formula)
{
    bn_answer answer = bn_satisfiable(prover->aig, formula, NULL, prover->work);
    if (answer == BN_UNDECIDED) prover->proof->decided = false;
    return answer == BN_YES;
}

bn_violation *bn_prover_record(bn_prover *prover, bn_violation violation, const bn_history *history)
{
    const bn_network *network = prover->network;
    violation.rule = bn_copy(violation.rule);
    violation.owner = bn_copy(violation.owner);
    BN_EACH (scenario, *history) {
        BN_PUSH(violation.history, {0});
        bn_spell_scenario(network, scenario, &BN_LAST(violation.history));
    }
    bn_spell_scenario(network, &BN_LAST(*history), &violation.scenario);
    /* A local contract is broken at some inputs of one controller, which need be no scenario of the model. */
    bool replays = violation.kind != BN_BROKEN_LOCAL && violation.kind != BN_BROKEN_COMPOSITION;
    if (replays && network->simulator &&
        !network->simulator->confirms(network->model, prover->logic, history, &violation))
        prover->unconfirmed = violation.rule;
    BN_PUSH(prover->proof->violations, violation);
    return &BN_LAST(prover->proof->violations);
}

void bn_prover_refute(bn_prover *prover, bn_lit broken, bn_violation violation)
{
    bn_lits model = {0}, scenario = {0};
    bn_answer answer = bn_find_smallest(prover->network, broken, &model, prover->work);
    if (answer == BN_UNDECIDED) prover->proof->decided = false;
    BN_EACH (lit, model)
        if (bn_var_of(prover->network, *lit)->role != BN_CONTROL) BN_PUSH(scenario, *lit);
    if (answer == BN_YES) bn_prover_record(prover, violation, &(bn_history){&scenario, 1, 1});
    BN_RELEASE(model);
    BN_RELEASE(scenario);
}
