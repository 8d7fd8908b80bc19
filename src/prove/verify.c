/* A protocol holds if each controller keeps its local contract and those imply the model's rules. Where that
 * does not settle it, the whole closed loop is searched. */
#include "src/prove/verify.h"

#include "src/model/logic.h"
#include "src/prove/counts.h"
#include "src/prove/scenario.h"

typedef struct {
    bn_proof *proof;
    bn_network *network;
    bn_aig *aig;
    const bn_logic *logic;
    bn_work *work;
    bn_substitution loop; /* the closed loop, once it is needed */
    bn_lits steady;
    bool closed;
} prover;

static void close_loop(prover *p)
{
    if (!p->closed) bn_logic_close(p->logic, &p->loop, &p->steady);
    p->closed = true;
}

static bn_lit in_loop(prover *p, bn_lit formula)
{
    close_loop(p);
    return bn_substitute(&p->loop, bn_network_flatten(p->network, formula));
}

static bool is_possible(prover *p, bn_lit formula)
{
    bn_answer answer = bn_satisfiable(p->aig, formula, NULL, p->work);
    if (answer == BN_UNDECIDED) p->proof->decided = false;
    return answer == BN_YES;
}

/* Records a violation if `broken` can hold. Leaves its scenario in *model. */
static bool report(prover *p, bn_lit broken, bn_violation violation, bn_lits *model)
{
    bn_answer answer = bn_find_smallest(p->network, broken, model, p->work);
    if (answer == BN_UNDECIDED) p->proof->decided = false;
    if (answer != BN_YES) return false;
    bn_lits shown = {0};
    BN_EACH (lit, *model)
        if (bn_var_of(p->network, *lit)->role != BN_CONTROL) BN_PUSH(shown, *lit);
    bn_spell_scenario(p->network, &shown, &violation.scenario);
    violation.rule = bn_copy(violation.rule);
    violation.owner = bn_copy(violation.owner);
    BN_PUSH(p->proof->violations, violation);
    BN_RELEASE(shown);
    return true;
}

/* Binds each of the controller's controls to its logic over the network's variables. */
static void bind_commands(const bn_logic_controller *controller, bn_substitution *commands)
{
    bn_substitution ports = {.aig = commands->aig};
    BN_EACH (input, controller->inputs) bn_bind(&ports, input->port, input->reading);
    BN_EACH (step, controller->steps)
        if (step->control != BN_NONE) bn_bind(commands, step->control, bn_substitute(&ports, step->formula));
    bn_substitution_free(&ports);
}

/* Whether the formula speaks only of what the controller's subsystem reads and makes, and of external inputs.
 */
static bool is_local(const prover *p, const bn_logic_controller *controller, bn_lit formula)
{
    bn_lits support = {0};
    bool local = controller->subsystem != BN_NONE;
    bn_support(p->aig, &formula, 1, &support);
    BN_EACH (lit, support) {
        const bn_var *variable = bn_var_of(p->network, *lit);
        local = local && (variable->role == BN_EXTERNAL || variable->subsystem == controller->subsystem ||
                          bn_reads(p->network, controller->subsystem, *lit));
    }
    BN_RELEASE(support);
    return local;
}

/* For all values of the subsystem's inputs. A contract that reaches beyond its subsystem is proved in the
 * loop. */
static void prove_locally(prover *p, const bn_logic_controller *controller)
{
    bn_substitution commands = {.aig = p->aig};
    bn_lits model = {0};
    if (controller->contracts.count) bind_commands(controller, &commands);
    BN_EACH (pair, controller->contracts) {
        bn_lit broken = bn_and(p->aig, pair->assumption, bn_not(pair->guarantee));
        broken = is_local(p, controller, broken)
                     ? bn_substitute(&commands, bn_network_expand(p->network, controller->subsystem, broken))
                     : in_loop(p, broken);
        model.count = 0;
        bn_support(p->aig, &broken, 1, &model);
        broken = bn_and(p->aig, broken, bn_network_domain_of(p->network, &model));
        char *rule = bn_format("local contract of %s: %s", controller->source->id, pair->source->guarantee);
        report(p, broken,
               (bn_violation){.kind = BN_BROKEN_LOCAL,
                              .rule = rule,
                              .owner = controller->source->id,
                              .line = pair->source->line},
               &model);
        free(rule);
        p->proof->local_contracts++;
    }
    bn_substitution_free(&commands);
    BN_RELEASE(model);
}

static void name_false_parts(prover *p, const bn_rule *rule, const bn_lits *scenario)
{
    bn_substitution fixed = {.aig = p->aig};
    bn_lits parts = {0};
    bn_fix_scenario(p->network, scenario, &fixed);
    bn_conjuncts(p->aig, rule->formula, &parts);
    BN_EACH (part, parts)
        if (bn_substitute(&fixed, in_loop(p, *part)) == BN_FALSE)
            BN_PUSH(BN_LAST(p->proof->violations).parts, bn_spell_part(p->network, rule, *part));
    bn_substitution_free(&fixed);
    BN_RELEASE(parts);
}

/* Each rule on the closed loop, or, if `promises` is not BN_NONE, under those alone. */
static void check_rules(prover *p, const bn_rules *rules, const bn_contract *contract, bn_lit promises)
{
    bn_lit required =
        bn_and(p->aig, p->network->domain, contract ? contract->assumption : bn_network_covered(p->network));
    bn_lits model = {0};
    BN_EACH (rule, *rules) {
        bn_lit broken = bn_and(p->aig, required, bn_not(rule->formula));
        bn_violation violation = {.kind = contract ? BN_BROKEN_GUARANTEE : BN_BROKEN_SAFETY,
                                  .rule = rule->text,
                                  .owner = contract ? contract->name : NULL,
                                  .line = rule->line};
        if (promises != BN_NONE) {
            violation.kind = BN_BROKEN_COMPOSITION;
            report(p, bn_network_flatten(p->network, bn_and(p->aig, broken, promises)), violation, &model);
        } else if (report(p, in_loop(p, broken), violation, &model)) {
            name_false_parts(p, rule, &model);
        }
    }
    BN_RELEASE(model);
}

static void check_all_rules(prover *p, bn_lit promises)
{
    check_rules(p, &p->network->safety, NULL, promises);
    BN_EACH (contract, p->network->contracts) check_rules(p, &contract->guarantees, contract, promises);
}

/* One question for each assumption, since what that allows may be few enough scenarios to try. */
static bool can_break_loop(prover *p)
{
    bn_network *network = p->network;
    bn_lit safe = bn_rules_all(network, &network->safety);
    bool broken = is_possible(
        p, in_loop(p, bn_and(p->aig, bn_and(p->aig, network->domain, network->safety_scope), bn_not(safe))));
    if (network->safety_scope == BN_TRUE) safe = BN_TRUE;
    BN_EACH (contract, network->contracts) {
        bn_lit met = bn_and(p->aig, safe, bn_rules_all(network, &contract->guarantees));
        bn_lit assumed = bn_and(p->aig, network->domain, contract->assumption);
        broken = broken || is_possible(p, in_loop(p, bn_and(p->aig, assumed, bn_not(met))));
    }
    return broken;
}

static void prove_loop(prover *p)
{
    if (can_break_loop(p)) check_all_rules(p, BN_NONE);
    bn_lit required = bn_and(p->aig, p->network->domain, bn_network_covered(p->network));
    bn_lits model = {0};
    for (size_t i = 0; i < p->steady.count; i++) {
        const bn_controller *source = p->logic->controllers.at[i].source;
        char *rule = bn_format("steady state of %s", source->id);
        report(
            p, bn_and(p->aig, required, bn_not(p->steady.at[i])),
            (bn_violation){.kind = BN_BROKEN_STEADY, .rule = rule, .owner = source->id, .line = source->line},
            &model);
        free(rule);
    }
    BN_RELEASE(model);
}

/* A controller with no contract promises its logic. */
static bn_lit promises_of(prover *p, const bn_logic_controller *controller)
{
    bn_lit promises = BN_TRUE;
    BN_EACH (pair, controller->contracts)
        promises = bn_and(p->aig, promises, bn_implies(p->aig, pair->assumption, pair->guarantee));
    if (controller->contracts.count) return promises;
    bn_substitution commands = {.aig = p->aig};
    if (controller->subsystem != BN_NONE) bind_commands(controller, &commands);
    BN_EACH (step, controller->steps) {
        if (step->control == BN_NONE) continue;
        bn_lit command = controller->subsystem != BN_NONE ? bn_substitute(&commands, step->control)
                                                          : in_loop(p, step->control);
        promises = bn_and(p->aig, promises, bn_iff(p->aig, step->control, command));
    }
    bn_substitution_free(&commands);
    return promises;
}

static void prove_composition(prover *p)
{
    const bn_network *network = p->network;
    bool *promised = BN_NEW(bool, network->subsystems.count);
    bn_lit promises = BN_TRUE;
    bn_lits global = {0}, local = {0};
    BN_EACH (contract, network->contracts) BN_PUSH(global, contract->assumption);
    BN_EACH (controller, p->logic->controllers) {
        BN_EACH (pair, controller->contracts) BN_PUSH(local, pair->assumption);
        promises = bn_and(p->aig, promises, promises_of(p, controller));
        if (controller->contracts.count && controller->subsystem != BN_NONE)
            promised[controller->subsystem] = true;
    }
    promises = bn_and(p->aig, promises, bn_count_lemmas(p->aig, &global, &local));
    BN_RELEASE(global);
    BN_RELEASE(local);
    /* First with the outputs under contract left free, which needs no plant and mostly suffices. */
    bn_substitution plants = {.aig = p->aig};
    BN_EACH (variable, network->variables)
        if (variable->role == BN_OUTPUT && !promised[variable->subsystem])
            bn_bind(&plants, variable->lit, bn_substitute(&plants, variable->definition));
    bn_lit broken = bn_and(p->aig, promises, bn_not(bn_network_requirement(p->network)));
    if (is_possible(p, bn_substitute(&plants, broken))) check_all_rules(p, promises);
    bn_substitution_free(&plants);
    free(promised);
}

static bool sets_anything(const bn_logic_controller *controller)
{
    BN_EACH (step, controller->steps)
        if (step->control != BN_NONE) return true;
    return false;
}

static void prove_whole(prover *p)
{
    bool upstream_first = true; /* so that every reading is final when it is taken */
    uint32_t latest = 0;
    BN_EACH (controller, p->logic->controllers) {
        prove_locally(p, controller);
        if (!sets_anything(controller)) continue;
        upstream_first = upstream_first && controller->subsystem >= latest;
        latest = controller->subsystem;
    }
    size_t local = p->proof->violations.count;
    bool by_parts = p->proof->local_contracts && p->proof->distributed && upstream_first && !local;
    if (p->proof->local_contracts) prove_composition(p);
    if (!by_parts || p->proof->violations.count) prove_loop(p);
}

static bn_status prove_one(prover *p, const bn_protocol *protocol, const char *only, bn_messages *messages)
{
    BN_EACH (controller, p->logic->controllers) {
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
            if (!is_local(p, controller, bn_implies(p->aig, pair->assumption, pair->guarantee)))
                return bn_error(
                    messages, (bn_place){protocol->file, pair->source->line},
                    "this contract speaks of what other controllers decide too, so '%s' cannot be checked "
                    "alone; verify the whole protocol",
                    only);
        prove_locally(p, controller);
        return BN_OK;
    }
    return bn_error(messages, (bn_place){protocol->file, 0}, "the protocol has no controller '%s'", only);
}

bn_status bn_prove(bn_proof *proof, bn_network *network, const bn_protocol *protocol, const char *only,
                   bn_work *work, bn_messages *messages)
{
    bn_logic *logic = NULL;
    bn_status status = bn_logic_bind(&logic, network, protocol, !only, messages);
    if (status != BN_OK) return status;
    prover p = {.proof = proof, .network = network, .aig = network->aig, .logic = logic, .work = work};
    proof->decided = proof->distributed = true;
    BN_EACH (controller, logic->controllers)
        if (sets_anything(controller) && controller->subsystem == BN_NONE) proof->distributed = false;
    if (only)
        status = prove_one(&p, protocol, only, messages);
    else
        prove_whole(&p);
    proof->holds = proof->decided && !proof->violations.count;
    proof->decided = proof->decided || proof->violations.count;
    bn_substitution_free(&p.loop);
    BN_RELEASE(p.steady);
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
    work.activity = "proving";
    bn_status status =
        bn_prove(proof, network, protocol, options ? options->controller : NULL, &work, messages);
    BN_EACH (contract, network->contracts)
        proof->vacuous |= bn_warn_if_vacuous(network, contract, &work, messages);
    bn_work_enter(&work, BN_STAGE_PROOF);
    proof->statistics = work.statistics;
    if (status != BN_OK) bn_proof_free(proof);
    *out = status == BN_OK ? proof : NULL;
    return status;
}

void bn_proof_free(bn_proof *proof)
{
    if (!proof) return;
    BN_EACH (violation, proof->violations) {
        free(violation->rule);
        free(violation->owner);
        bn_strings_free(&violation->parts);
        bn_strings_free(&violation->scenario);
    }
    BN_RELEASE(proof->violations);
    free(proof);
}
