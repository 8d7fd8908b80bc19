#include "print/json.h"
#include "print/layout.h"
#include "process/clock.h"
#include "results/replay.h"
#include "results/scenario.h"
#include "results/statistics.h"
#include "results/table.h"
#include "results/verdict.h"
#include "run/messages.h"
#include "run/options.h"
#include "run/timeout.h"
#include "steps/load.h"

#include <epsynth/json.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *heading;
    bool in_protocol; /* which file the line is in */
    bool replays;     /* its scenario is one of the whole diagram */
} kinds[] = {[BN_BROKEN_GUARANTEE] = {"A guarantee is broken", false, true},
             [BN_BROKEN_SAFETY] = {"A safety rule is broken", false, true},
             [BN_BROKEN_STEADY] = {"The logic oscillates, and never settles", true, true},
             [BN_BROKEN_LOCAL] = {"A controller breaks its local contract", true, false},
             [BN_BROKEN_COMPOSITION] = {"The local contracts do not imply a rule", false, false},
             [BN_BROKEN_SWITCHING] = {"A closing in mid-transfer breaks a switching rule", false, true}};

/* NULL if simulate cannot show it. The caller frees it. */
static char *replay_of(const cli_run *run, const bn_violation *violation)
{
    if (!kinds[violation->kind].replays || !eps_model_is_diagram(run->model)) return NULL;
    return violation->contactor ? cli_replay_hazard(run, violation)
                                : cli_replay_command(run, &violation->history);
}

/* Which sources meet in the scenario, and through which contactors. The caller frees them. */
static bn_strings paths_of(const cli_run *run, const bn_violation *violation)
{
    bn_strings paths = {0}, earlier = {0};
    CLI_EACH (path, violation->paths) bn_strings_add(&paths, *path);
    if (violation->kind != BN_BROKEN_SAFETY || violation->line || !eps_model_is_diagram(run->model))
        return paths;
    for (size_t i = 0; i + 1 < violation->history.count; i++) {
        char *list = cli_join(&violation->history.at[i], ", ");
        bn_strings_add(&earlier, list);
        free(list);
    }
    eps_state *state = NULL;
    eps_simulate_after(&state, run->model, run->protocol, &earlier,
                       &(eps_scenario){.facts = &violation->scenario}, NULL);
    bn_strings_free(&earlier);
    if (!state) return paths;
    CLI_EACH (pair, state->paralleled) {
        char *text = cli_describe_paralleling(pair);
        bn_strings_add(&paths, text);
        free(text);
    }
    eps_state_free(state);
    return paths;
}

/* The library's fields, with the command's own before "history". */
static json_t *json_violation(const cli_run *run, const bn_violation *violation, json_t *fields)
{
    char *replay = replay_of(run, violation);
    bn_strings paths = paths_of(run, violation);
    json_t *object = json_object(), *value = NULL;
    const char *key = NULL;
    json_object_foreach (fields, key, value) {
        if (!strcmp(key, "history")) {
            json_object_set_new(object, "replay", cli_json_string(replay));
            json_object_set_new(object, "paths", cli_json_strings(&paths));
        }
        json_object_set(object, key, value);
    }
    bn_strings_free(&paths);
    free(replay);
    return object;
}

static void print_json(const cli_run *run, const bn_proof *proof)
{
    bn_text text = {0};
    bn_proof_write_json(&text, proof);
    json_t *object = cli_json_parse(&text), *violations = json_object_get(object, "violations");
    for (size_t i = 0; i < proof->violations.count; i++)
        json_array_set_new(violations, i,
                           json_violation(run, &proof->violations.at[i], json_array_get(violations, i)));
    cli_json_add_table(object, run);
    cli_json_add_model(object, run, proof->vacuous);
    json_object_set_new(object, "statistics", cli_json_statistics(run, &proof->statistics));
    cli_print_json(object);
}

static void print_violation(const cli_run *run, const bn_violation *violation)
{
    cli_print(stdout, "\n%s", kinds[violation->kind].heading);
    if (violation->owner) cli_print(stdout, " (%s)", violation->owner);
    if (violation->line)
        cli_print(stdout, ", at %s:%u", run->arguments.operands[kinds[violation->kind].in_protocol],
                  violation->line);
    cli_print(stdout, "\n");
    cli_print_folded(stdout, "  rule", CLI_VALUE_COLUMN, "%s", violation->rule);
    const bn_strings *parts = &violation->parts;
    if (parts->count > 1 || (parts->count && strcmp(parts->at[0], violation->rule) != 0))
        cli_print_list(stdout, violation->cycle.count ? "  moving" : "  false", parts, "");
    for (size_t i = 0; i + 1 < violation->history.count; i++)
        cli_print_scenario(stdout, run, i ? "  then" : "  from cold", &violation->history.at[i]);
    cli_print_scenario(stdout, run, violation->history.count > 1 ? "  then" : "  scenario",
                       &violation->scenario);
    cli_print_cycle(&violation->cycle);
    if (violation->contactor) {
        cli_print_folded(stdout, "  closing", CLI_VALUE_COLUMN, "%s", violation->contactor);
        cli_print_list(stdout, "  already in", &violation->closed, "nothing");
        cli_print_list(stdout, "  misplaced", &violation->misplaced, "nothing");
    }
    bn_strings paths = paths_of(run, violation);
    CLI_EACH (path, paths) cli_print_folded(stdout, "  path", CLI_VALUE_COLUMN, "%s", *path);
    bn_strings_free(&paths);
    char *replay = replay_of(run, violation);
    if (replay) cli_print(stdout, "%-*s%s\n", CLI_VALUE_COLUMN, "  replay", replay);
    free(replay);
}

/* Hazards are much alike, so only the smallest is shown whole. */
static void print_violations(const cli_run *run, const bn_proof *proof)
{
    bn_strings contactors = {0};
    cli_print_table_comparison(run);
    CLI_EACH (violation, proof->violations) {
        if (!contactors.count && !cli_table_shows(run, proof, violation)) print_violation(run, violation);
        if (violation->contactor) bn_strings_add(&contactors, violation->contactor);
    }
    if (contactors.count > 1) {
        char *list = cli_join(&contactors, ", ");
        cli_print(stdout, "\n");
        cli_print_folded(stdout, "", 0,
                         "In all, %zu contactors can close into a hazard: %s. --json shows each.",
                         contactors.count, list);
        free(list);
    }
    bn_strings_free(&contactors);
}

static void print_switching(const cli_run *run, const bn_proof *proof)
{
    if (proof->switching && proof->holds)
        cli_print(stdout, "No closing is a hazard, in any order of movement.\n");
    if (proof->switching || !eps_model_is_diagram(run->model) || cli_given(run, "controller")) return;
    cli_print(stdout, "Switching was not checked, only the steady states; add --switching for that.\n");
    if (run->protocol->hazard)
        cli_print_folded(stdout, "", 0, "The protocol records a hazard. %s", run->protocol->hazard);
}

static const char *why_undecided(const cli_run *run, const bn_proof *proof)
{
    if (cli_timeout(run) > 0 && cli_now() - run->started >= cli_timeout(run))
        return "Time ran out before the proof was done. Try a longer --timeout.";
    return proof->feedback
               ? "The logic has feedback, and its states are too many to search. This is not a no."
               : "A limit was reached before the proof was done. This is not a no.";
}

static void print_proof(const cli_run *run, const bn_proof *proof)
{
    const char *controller = cli_text(run, "controller");
    cli_print(stdout, "%s: %s\n", eps_model_name(run->model), bn_proof_verdict_name(proof));
    cli_print_caveats(stdout, run, proof->vacuous);
    if (!proof->decided) {
        cli_print(stdout, "%s\n", why_undecided(run, proof));
    } else if (proof->holds && controller) {
        cli_print(stdout, "Controller %s meets its local contract for all its inputs.\n", controller);
    } else if (proof->holds) {
        cli_print(stdout, "The protocol meets every contract and safety rule, in all scenarios.\n");
        if (proof->feedback)
            cli_print(stdout, "It has feedback: it always settles, and this holds after every history.\n");
        if (proof->local_contracts)
            cli_print(stdout, "Each local contract holds, and together they imply the model's.\n");
    }
    print_switching(run, proof);
    if (proof->decided && !proof->exhaustive)
        cli_print(stdout, "A limit was reached, so more rules may be broken than these.\n");
    if (!proof->distributed)
        cli_print(stdout, "It is not distributed: it reads or sets more than the architecture allows.\n");
    print_violations(run, proof);
    cli_print_statistics(run, &proof->statistics);
}

static cli_exit verify(cli_run *run)
{
    cli_exit code = cli_load_network(run);
    if (!code) code = cli_read_protocol(run, run->arguments.operands[1]);
    if (code) return code;
    bn_proof *proof = NULL;
    bn_proof_options options = {.controller = cli_text(run, "controller"),
                                .limits = cli_limits(run),
                                .switching = cli_given(run, "switching")};
    code = cli_exit_for(bn_verify(&proof, run->network, run->protocol, &options, &run->messages));
    options.limits = cli_limits(run);
    if (!code && options.switching)
        eps_model_lint_switching(run->model, run->protocol, &options.limits, &run->messages);
    cli_print_messages(run);
    if (code) return code;

    cli_deliver(run);
    if (cli_given(run, "json"))
        print_json(run, proof);
    else
        print_proof(run, proof);
    code = proof->holds ? CLI_YES : CLI_NO;
    if (!proof->decided) code = CLI_UNDECIDED;
    bn_proof_free(proof);
    return code;
}

static const cli_option options[] = {
    {"controller", CLI_TEXT, "ID",
     .help =
         "Prove only this controller, against its local contract. The protocol may leave the others out."},
    {"switching", CLI_FLAG,
     .help = "Also prove that no closing is a hazard while the contactors move, in any order."},
    {0}};

const cli_command cli_verify = {
    .name = "verify",
    .summary = "Prove a protocol for all scenarios, or show one that breaks it",
    .description =
        "Proves any protocol, synthesised or written by hand, with its local contracts. For each broken "
        "rule it shows a smallest scenario and the simulate command that replays it. Logic with feedback is "
        "proved after every history of scenarios. Only the steady states are proved, unless --switching is "
        "given.",
    .operands = {"MODEL", "PROTOCOL"},
    .options = {options, cli_timeout_options, cli_json_options, cli_stats_options, cli_variation_options},
    .example = "verify twin.xml twin.protocol.xml",
    .run = verify};
