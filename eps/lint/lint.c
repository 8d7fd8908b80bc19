/* Which checks run, on which network, and with what budget. */
#include "eps/lint/lint.h"

#include "eps/model/model.h"
#include "src/model/loop.h"

#define BUDGET 3000000
#define CLOSING_BUDGET 50000000
/* After a synthesis: enough for a small model, and a share of the work that the synthesis took. */
#define LEAST_BUDGET 15000
#define SHARE 50

/* The variables and guarantees of a network file, in a graph of their own. */
static bn_network *copy_network(const bn_network *original)
{
    bn_network *copy = bn_network_new(original->name, original->file);
    uint32_t subsystem = bn_network_add_subsystem(copy, "");
    bn_lits variables = {0}, copies = {0}, definitions = {0};
    BN_EACH (variable, original->variables) {
        BN_PUSH(variables, variable->lit);
        BN_PUSH(definitions, variable->role == BN_OUTPUT ? variable->definition : BN_FALSE);
        BN_PUSH(copies, variable->role == BN_OUTPUT
                            ? bn_network_add_output(copy, subsystem, variable->name, BN_FALSE)
                            : bn_network_add_external(copy, variable->name, variable->is_fault));
    }
    bn_tape tape;
    bn_tape_record(&tape, original->aig, definitions.at, definitions.count, &variables);
    bn_tape_instantiate(&tape, copy->aig, copies.at, definitions.at);
    for (size_t i = 0; i < definitions.count; i++) copy->variables.at[i].definition = definitions.at[i];
    BN_EACH (contract, original->contracts) {
        BN_PUSH(copy->contracts, {.name = bn_copy(contract->name)});
        BN_EACH (rule, contract->guarantees)
            bn_rules_add(&BN_LAST(copy->contracts).guarantees, rule->text, rule->line, BN_TRUE);
    }
    bn_tape_free(&tape);
    BN_RELEASE(variables);
    BN_RELEASE(copies);
    BN_RELEASE(definitions);
    return copy;
}

/* A rule is not at fault for speaking of a part that a variation took out, so such parts are put back, and
 * may fail. That only adds scenarios and settings: what is never true then is never true as varied. */
static void lint_expressions(eps_lint lint)
{
    eps_diagram whole = *lint.diagram;
    bool varied = false;
    BN_EACH (part, whole.parts) varied = varied || eps_is_taken_out(part);
    if (varied) {
        whole.parts.at = BN_NEW(eps_part, whole.parts.count);
        memcpy(whole.parts.at, lint.diagram->parts.at, whole.parts.count * sizeof *whole.parts.at);
        BN_EACH (part, whole.parts) {
            if (!eps_is_taken_out(part)) continue;
            part->inoperative = part->absent = false;
            part->sticks_open = part->sticks_closed = part->kind == EPS_CONTACTOR;
            part->fails = part->kind != EPS_CONTACTOR;
        }
        lint.diagram = &whole;
        lint.network = eps_encode(&whole, EPS_REACH_CHEAPER);
    }
    eps_lint_calls(&lint);
    eps_lint_rules(&lint);
    if (!varied) return;
    bn_network_free(lint.network);
    free(whole.parts.at);
}

static void lint_as_written(const eps_lint *lint, const eps_model *model)
{
    if (!lint->diagram) {
        eps_lint_rules(lint);
        return;
    }
    eps_model_lint_variation(model, lint->messages);
    eps_lint_wiring(lint->diagram, lint->messages);
    eps_lint_senses(lint);
    lint_expressions(*lint);
}

void eps_model_lint(eps_model *model, const bn_limits *limits, bn_messages *messages)
{
    bn_work work;
    bn_work_start(&work, limits);
    work.activity = "checking";
    /* On a network of its own: further formulas in the model's would change the protocol made from it. */
    bn_network *network =
        model->diagram ? eps_encode(model->diagram, EPS_REACH_CHEAPER) : copy_network(model->network);
    eps_lint lint = {model->diagram, network, &work, BUDGET, true, messages};
    lint_as_written(&lint, model);
    if (model->diagram) {
        eps_lint_preferences(&lint, NULL, true);
        lint.budget = CLOSING_BUDGET;
        eps_lint_unsafe_contactors(&lint);
    }
    bn_network_free(network);
}

static void lint_logic(const eps_lint *lint, const bn_protocol *protocol)
{
    /* The local contracts are long to read, and play no part. */
    bn_protocol commands = *protocol;
    commands.controllers.at = BN_NEW(bn_controller, protocol->controllers.count);
    for (size_t i = 0; i < protocol->controllers.count; i++) {
        commands.controllers.at[i] = protocol->controllers.at[i];
        commands.controllers.at[i].contracts.count = 0;
    }
    bn_logic *logic = NULL;
    bn_substitution loop = {.aig = lint->network->aig};
    if (bn_logic_bind(&logic, lint->network, &commands, true, NULL) == BN_OK) {
        bn_loop_close(logic, &loop);
        eps_lint_preferences(lint, &loop, true);
        eps_lint_idle_contactors(lint, &loop);
    }
    bn_substitution_free(&loop);
    bn_logic_free(logic);
    free(commands.controllers.at);
}

void eps_model_lint_result(eps_model *model, const bn_result *result, const bn_synthesis_options *options,
                           bn_messages *messages)
{
    bn_work work;
    bn_work_start(&work, options ? &options->limits : NULL);
    work.activity = "checking";
    uint64_t budget = LEAST_BUDGET + (result->statistics.propagations + result->statistics.bdd_nodes) / SHARE;
    eps_lint lint = {model->diagram, eps_model_network(model, messages), &work, budget, false, messages};
    bool goals_wanted = !options || !options->no_goals;
    lint_as_written(&lint, model);
    if (!model->diagram) return;
    if (result->protocol && goals_wanted)
        lint_logic(&lint, result->protocol);
    else
        eps_lint_preferences(&lint, NULL, goals_wanted);
}
