/* Proof by parts: each controller keeps its local contract, and those imply the model's rules. */
#include "src/prove/prover.h"

#include "src/prove/counts.h"

/* Binds each of the controller's controls to its logic over the network's variables. */
static void bind_commands(const bn_bound_controller *controller, bn_substitution *commands)
{
    bn_substitution ports = {.aig = commands->aig};
    BN_EACH (input, controller->inputs) bn_bind(&ports, input->port, input->reading);
    BN_EACH (step, controller->steps)
        if (step->control != BN_NONE) bn_bind(commands, step->control, bn_substitute(&ports, step->formula));
    bn_substitution_free(&ports);
}

bool bn_is_local(const bn_prover *prover, const bn_bound_controller *controller, bn_lit formula)
{
    bn_lits support = {0};
    bool local = controller->subsystem != BN_NONE;
    bn_support(prover->aig, &formula, 1, &support);
    BN_EACH (lit, support) {
        const bn_var *variable = bn_var_of(prover->network, *lit);
        local = local && (variable->role == BN_EXTERNAL || variable->subsystem == controller->subsystem ||
                          bn_reads(prover->network, controller->subsystem, *lit));
    }
    BN_RELEASE(support);
    return local;
}

void bn_prove_local_contracts(bn_prover *prover, const bn_bound_controller *controller)
{
    bn_network *network = prover->network;
    bn_aig *aig = prover->aig;
    bn_substitution commands = {.aig = aig};
    bn_lits support = {0};
    if (controller->contracts.count) bind_commands(controller, &commands);
    BN_EACH (pair, controller->contracts) {
        bn_lit broken = bn_and(aig, pair->assumption, bn_not(pair->guarantee));
        bn_violation violation = {
            .kind = BN_BROKEN_LOCAL,
            .rule = bn_format("local contract of %s: %s", controller->source->id, pair->source->guarantee),
            .owner = controller->source->id,
            .line = pair->source->line};
        prover->proof->local_contracts++;
        if (!bn_is_local(prover, controller, broken)) {
            BN_PUSH(prover->obligations, {bn_and(aig, broken, network->domain), NULL, violation});
            continue;
        }
        broken = bn_substitute(&commands, bn_network_expand(network, controller->subsystem, broken));
        support.count = 0;
        bn_support(aig, &broken, 1, &support);
        bn_prover_refute(prover, bn_and(aig, broken, bn_network_domain_of(network, &support)), violation);
        free(violation.rule);
    }
    bn_substitution_free(&commands);
    BN_RELEASE(support);
}

bool bn_composition_needs_loop(const bn_prover *prover)
{
    BN_EACH (controller, prover->logic->controllers)
        if (!controller->contracts.count && controller->subsystem == BN_NONE && bn_sets_anything(controller))
            return prover->proof->local_contracts > 0;
    return false;
}

/* A controller with no contract promises its logic. If that oversteps the architecture, it promises what it
 * does in the closed loop. */
static bn_lit promises_of(bn_prover *prover, const bn_bound_controller *controller)
{
    bn_aig *aig = prover->aig;
    bn_lit promises = BN_TRUE;
    bool oversteps = controller->subsystem == BN_NONE;
    BN_EACH (pair, controller->contracts)
        promises = bn_and(aig, promises, bn_implies(aig, pair->assumption, pair->guarantee));
    if (controller->contracts.count) return promises;
    bn_substitution commands = {.aig = aig};
    if (!oversteps) bind_commands(controller, &commands);
    BN_EACH (step, controller->steps) {
        if (step->control == BN_NONE) continue;
        if (oversteps && prover->proof->feedback) return prover->settled;
        bn_lit command =
            oversteps ? bn_prover_in_loop(prover, step->control) : bn_substitute(&commands, step->control);
        promises = bn_and(aig, promises, bn_iff(aig, step->control, command));
    }
    bn_substitution_free(&commands);
    return promises;
}

static void find_unimplied_rules(bn_prover *prover, bn_lit promises)
{
    bn_oblige_rules(prover);
    BN_EACH (obligation, prover->obligations) {
        bn_lit broken = bn_and(prover->aig, obligation->broken, promises);
        obligation->violation.kind = BN_BROKEN_COMPOSITION;
        bn_prover_refute(prover, bn_network_flatten(prover->network, broken), obligation->violation);
    }
    bn_drop_obligations(prover);
}

void bn_prove_composition(bn_prover *prover)
{
    const bn_network *network = prover->network;
    bool *promised = BN_NEW(bool, network->subsystems.count);
    bn_lit promises = BN_TRUE;
    bn_lits global = {0}, local = {0};
    BN_EACH (contract, network->contracts) BN_PUSH(global, contract->assumption);
    BN_EACH (controller, prover->logic->controllers) {
        BN_EACH (pair, controller->contracts) BN_PUSH(local, pair->assumption);
        promises = bn_and(prover->aig, promises, promises_of(prover, controller));
        if (controller->contracts.count && controller->subsystem != BN_NONE)
            promised[controller->subsystem] = true;
    }
    promises = bn_and(prover->aig, promises, bn_count_lemmas(prover->aig, &global, &local));
    promises = bn_and(prover->aig, promises, bn_budget_lemma(network));
    BN_RELEASE(global);
    BN_RELEASE(local);
    /* First with the outputs under contract left free, which needs no plant and mostly suffices. */
    bn_substitution plants = {.aig = prover->aig};
    BN_EACH (variable, network->variables)
        if (variable->role == BN_OUTPUT && !promised[variable->subsystem])
            bn_bind(&plants, variable->lit, bn_substitute(&plants, variable->definition));
    bn_lit broken = bn_and(prover->aig, promises, bn_not(bn_network_requirement(prover->network)));
    if (bn_prover_possible(prover, bn_substitute(&plants, broken))) find_unimplied_rules(prover, promises);
    bn_substitution_free(&plants);
    free(promised);
}
