/* A protocol holds if each controller keeps its local contract and those imply the model's rules. Where that
 * does not settle it, the whole closed loop is searched. The model's simulator then checks the verdict. */
#include "src/prove/verify.h"

#include "src/prove/prover.h"
#include "src/prove/scenario.h"
#include "src/prove/simulator.h"
#include "src/solve/bdd.h"

/* Whether each controller keeps to its subsystem and comes after those upstream, which rules feedback out. */
static bool follows_architecture(const bn_prover *prover)
{
    uint32_t latest = 0;
    BN_EACH (controller, prover->logic->controllers) {
        if (!bn_sets_anything(controller)) continue;
        if (controller->subsystem < latest) return false;
        latest = controller->subsystem;
    }
    return prover->proof->distributed;
}

static void prove_whole(bn_prover *prover)
{
    bn_proof *proof = prover->proof;
    bool by_parts = follows_architecture(prover);
    proof->feedback = !by_parts && bn_logic_has_feedback(prover->logic);
    BN_EACH (controller, prover->logic->controllers) bn_prove_local_contracts(prover, controller);
    if (proof->feedback) bn_oblige_rules(prover);
    bn_prove_obligations(prover);
    if (proof->local_contracts && prover->settled != BN_NONE) bn_prove_composition(prover);
    if (proof->feedback || (by_parts && proof->local_contracts && !proof->violations.count)) return;
    if (bn_can_break_loop(prover)) bn_oblige_rules(prover);
    bn_prove_obligations(prover);
}

static bn_status ask_simulator(const bn_prover *prover, bn_messages *messages)
{
    const bn_network *network = prover->network;
    char *fault = NULL;
    if (prover->unconfirmed)
        fault = bn_format("it does not see '%s' broken", prover->unconfirmed);
    else if (network->simulator && prover->proof->decided && !prover->proof->violations.count)
        fault = network->simulator->find_fault(network->model, prover->logic);
    if (!fault) return BN_OK;
    bn_error(messages, (bn_place){network->file, 0},
             "internal error: the simulator disagrees with the proof: %s; please report this model", fault);
    free(fault);
    return BN_ERR_INTERNAL;
}

static bn_status prove_one(bn_prover *prover, const bn_protocol *protocol, const char *only,
                           bn_messages *messages)
{
    BN_EACH (controller, prover->logic->controllers) {
        bn_place place = {protocol->file, controller->source->line};
        if (strcmp(controller->source->id, only) != 0) continue;
        if (!controller->contracts.count)
            return bn_error(messages, place, "controller '%s' has no <contract> to check it against", only);
        if (controller->subsystem == BN_NONE)
            return bn_error(messages, place,
                            "controller '%s' sets or reads more than one subsystem's controller may, so it "
                            "cannot be checked alone",
                            only);
        BN_EACH (pair, controller->contracts)
            if (!bn_is_local(prover, controller, bn_implies(prover->aig, pair->assumption, pair->guarantee)))
                return bn_error(
                    messages, (bn_place){protocol->file, pair->source->line},
                    "this contract speaks of what other controllers decide too, so '%s' cannot be checked "
                    "alone; verify the whole protocol",
                    only);
        bn_prove_local_contracts(prover, controller);
        return BN_OK;
    }
    return bn_error(messages, (bn_place){protocol->file, 0}, "the protocol has no controller '%s'", only);
}

static bn_status prove_switching(bn_prover *prover, bn_messages *messages)
{
    bn_switching_scope scope;
    bn_motion motion;
    bn_refutations refutations = {0};
    bn_hazards hazards = {0};
    bn_switching_scope_find(&scope, prover->network, prover->work);
    bn_motion_start(&motion, &scope, prover->logic, &refutations, prover->work);
    prover->proof->switching = true;
    if (!bn_find_hazards(&motion, &hazards)) prover->proof->decided = false;
    bn_status status = BN_OK;
    BN_EACH (hazard, hazards)
        if (status == BN_OK) status = bn_record_hazard(prover->proof, &motion, hazard, messages);
    bn_hazards_free(&hazards);
    bn_motion_free(&motion);
    bn_refutations_free(&refutations);
    bn_switching_scope_free(&scope);
    return status;
}

bn_status bn_prove(bn_proof *proof, bn_network *network, const bn_protocol *protocol,
                   const bn_proof_options *options, bn_work *work, bn_messages *messages)
{
    const char *only = options ? options->controller : NULL;
    bool switching = options && options->switching;
    if (switching && only)
        return bn_error(messages, (bn_place){0},
                        "`switching` judges the controllers together, so it cannot go with `controller`");
    if (switching && !bn_has_switching_rules(network))
        return bn_error(
            messages, (bn_place){network->file, 0},
            "a Boolean network has no switching rules, so `switching` needs a diagram or a netlist");
    bn_logic *logic = NULL;
    bn_status status = bn_logic_bind(&logic, network, protocol, !only, messages);
    if (status != BN_OK) return status;
    bn_prover prover = {
        .proof = proof, .network = network, .aig = network->aig, .logic = logic, .work = work};
    proof->decided = proof->distributed = true;
    BN_EACH (controller, logic->controllers)
        if (bn_sets_anything(controller) && controller->subsystem == BN_NONE) proof->distributed = false;
    if (only) {
        status = prove_one(&prover, protocol, only, messages);
    } else {
        prove_whole(&prover);
        status = ask_simulator(&prover, messages);
    }
    if (status == BN_OK && switching) status = prove_switching(&prover, messages);
    proof->exhaustive = proof->decided;
    proof->holds = proof->decided && !proof->violations.count;
    proof->decided = proof->decided || proof->violations.count;
    bn_substitution_free(&prover.loop);
    bn_logic_free(logic);
    return status;
}

bn_status bn_verify(bn_proof **out, bn_network *network, const bn_protocol *protocol,
                    const bn_proof_options *options, bn_messages *messages)
{
    bn_proof *proof = BN_NEW(bn_proof, 1);
    bn_work work;
    bn_work_start(&work, options ? &options->limits : NULL);
    bn_work_enter(&work, BN_STAGE_PROOF);
    network = bn_network_working_copy(network);
    work.activity = "proving";
    bn_status status = bn_prove(proof, network, protocol, options, &work, messages);
    BN_EACH (contract, network->contracts)
        proof->vacuous |= bn_warn_if_vacuous(network, contract, &work, messages);
    if (work.host_has_buddy && !proof->exhaustive)
        bn_warn(messages, (bn_place){network->file, 0}, "%s", BN_HOST_HAS_BUDDY_NOTE);
    bn_work_enter(&work, BN_STAGE_PROOF);
    proof->statistics = work.statistics;
    if (status != BN_OK) bn_proof_free(proof);
    *out = status == BN_OK ? proof : NULL;
    bn_network_free(network);
    return status;
}

void bn_proof_free(bn_proof *proof)
{
    if (!proof) return;
    BN_EACH (violation, proof->violations) {
        free(violation->rule);
        free(violation->owner);
        free(violation->contactor);
        bn_strings_free(&violation->closed);
        bn_strings_free(&violation->misplaced);
        bn_strings_free(&violation->paths);
        bn_strings_free(&violation->parts);
        bn_strings_free(&violation->scenario);
        BN_EACH (scenario, violation->history) bn_strings_free(scenario);
        BN_EACH (controls, violation->cycle) bn_strings_free(controls);
        BN_RELEASE(violation->history);
        BN_RELEASE(violation->cycle);
    }
    BN_RELEASE(proof->violations);
    free(proof);
}
