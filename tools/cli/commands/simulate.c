#include "print/json.h"
#include "print/layout.h"
#include "results/loads.h"
#include "results/scenario.h"
#include "results/why.h"
#include "run/messages.h"
#include "run/options.h"
#include "run/timeout.h"
#include "steps/load.h"

#include <stdlib.h>
#include <string.h>

static void print_json(const cli_run *run, const eps_state *state, const bn_strings *breaches,
                       const eps_why *why)
{
    json_t *buses = json_object(), *origins = json_object(), *paralleled = json_array();
    for (size_t i = 0; i < state->buses.count; i++) {
        json_object_set_new(buses, state->buses.at[i].id, cli_json_strings(&state->buses.at[i].feeders));
        json_object_set_new(origins, state->buses.at[i].id, cli_json_strings(&state->origins.at[i]));
    }
    CLI_EACH (pair, state->paralleled)
        json_array_append_new(paralleled, json_pack("[ss]", pair->first, pair->second));
    cli_print_json(json_pack(
        "{so so so so so so so so sb so so* so}", "closed", cli_json_strings(&state->closed), "buses", buses,
        "origins", origins, "loads", cli_json_loads(state), "paralleled", paralleled, "assumed",
        cli_json_strings(&state->assumed), "broken", cli_json_strings(&state->broken), "breaches",
        cli_json_strings(breaches), "steady", state->steady, "cycle", cli_json_lists(&state->cycle), "why",
        why ? cli_json_why(why) : NULL, "warnings", cli_json_warnings(run)));
}

static void print_list(const char *label, const bn_strings *list)
{
    char *text = cli_join(list, ", ");
    cli_print_folded(stdout, label, 10, "%s", *text ? text : "none");
    free(text);
}

static void print_state(const eps_state *state, const bn_strings *breaches)
{
    cli_table table = {.align = "ll"};
    cli_table_add(&table, "Bus");
    cli_table_add(&table, "Fed by");
    for (size_t i = 0; i < state->buses.count; i++) {
        char *feeders = cli_join(&state->buses.at[i].feeders, ", ");
        char *origins = cli_join(&state->origins.at[i], ", ");
        cli_table_add(&table, "%s", state->buses.at[i].id);
        if (!*feeders || strcmp(feeders, origins) == 0)
            cli_table_add(&table, "%s", *feeders ? feeders : "-- DARK --");
        else
            cli_table_add(&table, "%s (origin: %s)", feeders, origins);
        free(feeders);
        free(origins);
    }
    cli_table_print(stdout, &table, 0);
    cli_print(stdout, "\n");
    cli_print_loads(state);
    print_list("Closed:", &state->closed);
    print_list("Assumed:", &state->assumed);
    CLI_EACH (pair, state->paralleled) {
        char *text = cli_describe_paralleling(pair);
        cli_print_folded(stdout, "BROKEN:", 10, "paralleled: %s", text);
        free(text);
    }
    for (size_t i = state->paralleled.count; i < state->broken.count; i++)
        cli_print_folded(stdout, "BROKEN:", 10, "%s", state->broken.at[i]);
    CLI_EACH (breach, *breaches) cli_print_folded(stdout, "UNSAFE:", 10, "%s", *breach);
    if (state->steady) return;
    cli_print_folded(stdout, "BROKEN:", 10,
                     "not steady: the logic oscillates, and the above is the last state of this cycle");
    cli_print_cycle(&state->cycle);
}

static void print(cli_run *run, const eps_state *state, const eps_why *why)
{
    cli_deliver(run);
    cli_print_messages(run);
    bn_strings breaches = {0};
    if (cli_given(run, "close")) eps_state_list_breaches(&breaches, state);
    if (cli_given(run, "json")) {
        print_json(run, state, &breaches, why);
    } else {
        print_state(state, &breaches);
        if (why) cli_print_why(why);
    }
    bn_strings_free(&breaches);
}

static cli_exit simulate(cli_run *run)
{
    eps_state *state = NULL;
    eps_why *why = NULL;
    cli_exit code = cli_load_state(&state, run);
    if (!state) return code;
    if (cli_given(run, "why")) {
        bn_limits limits = cli_limits(run);
        code = cli_exit_for(eps_ask_why(&why, run->model, run->protocol, state, cli_text(run, "why"), &limits,
                                        &run->messages));
    }
    if (!code) print(run, state, why);
    if (why && why->outcome == EPS_WHY_UNDECIDED) code = CLI_UNDECIDED;
    eps_why_free(why);
    eps_state_free(state);
    return code;
}

static const cli_option options[] = {
    {"why", CLI_TEXT, "ID",
     .help = "Say which rule or goal decides this contactor's command, or keeps this bus dark."},
    {0}};

const cli_command cli_simulate = {.name = "simulate",
                                  .summary = "Show one scenario: what feeds each bus, and what is closed",
                                  .description = "Works one scenario out on the diagram's graph, and marks "
                                                 "dark buses and broken rules. It synthesises "
                                                 "first unless --protocol or --close gives the commands.",
                                  .operands = {"MODEL"},
                                  .options = {cli_scenario_options, options, cli_protocol_options,
                                              cli_synthesis_options, cli_timeout_options, cli_json_options,
                                              cli_variation_options},
                                  .example = "simulate twin.xml --fail G1",
                                  .run = simulate};
