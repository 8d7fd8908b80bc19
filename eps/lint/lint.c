/* Which checks run, on which network, and with what budget. */
#include "eps/lint/lint.h"

#include "eps/lint/returning.h"
#include "eps/model/events.h"
#include "eps/model/model.h"
#include "eps/model/table.h"
#include "src/model/loop.h"

#define BUDGET 3000000
#define CLOSING_BUDGET 50000000
/* After a synthesis: enough for a small model, and a share of the work that the synthesis took. */
#define LEAST_BUDGET 15000
#define SHARE 50

/* A rule is not at fault for speaking of a part that a variation took out, so such parts are put back, and
 * may fail. That only adds scenarios and settings: what is never true then is never true as varied. A table's
 * contracts are left out, as no user wrote their expressions. */
static void lint_expressions(eps_lint lint)
{
    bool varied = lint.diagram->table != NULL;
    BN_EACH (part, lint.diagram->parts) varied = varied || eps_is_taken_out(part);
    eps_diagram *whole = varied ? eps_diagram_copy(lint.diagram) : NULL;
    if (whole) {
        eps_table_free(eps_table_withdraw(whole));
        BN_EACH (part, whole->parts) {
            if (!eps_is_taken_out(part)) continue;
            part->inoperative = part->absent = false;
            part->fails =
                eps_is_contactor(part) ? EPS_STICKS_OPEN | EPS_STICKS_CLOSED : part->fails | EPS_FAILS;
        }
        whole->events = eps_events_new(whole);
        lint.diagram = whole;
        lint.network = eps_encode(whole, EPS_REACH_CHEAPER);
    }
    eps_lint_calls(&lint);
    eps_lint_rules(&lint);
    if (whole) bn_network_free(lint.network);
    eps_diagram_free(whole);
}

static void lint_as_written(const eps_lint *lint)
{
    if (!lint->diagram) {
        eps_lint_rules(lint);
        return;
    }
    eps_lint_wiring(lint->diagram, lint->messages);
    eps_lint_senses(lint);
    lint_expressions(*lint);
}

void eps_model_lint(eps_model *model, const bn_limits *limits, bn_messages *messages)
{
    bn_work work;
    bn_work_start(&work, limits);
    work.activity = "checking";
    bn_network *network = bn_network_working_copy(model->network);
    eps_lint lint = {model->diagram, network, &work, BUDGET, true, messages};
    lint_as_written(&lint);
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
        eps_lint_returning_sources(lint, &loop);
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
    eps_lint lint = {model->diagram, bn_network_working_copy(model->network), &work, budget, false, messages};
    bool goals_wanted = !options || !options->no_goals;
    lint_as_written(&lint);
    if (model->diagram && result->protocol && goals_wanted)
        lint_logic(&lint, result->protocol);
    else if (model->diagram)
        eps_lint_preferences(&lint, NULL, goals_wanted);
    bn_network_free(lint.network);
}
