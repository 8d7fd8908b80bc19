#include "scenario.h"
#include "verdict.h"

#include <stdlib.h>

const cli_option cli_scenario_options[] = {
    {"close", CLI_IDS, "IDS",
     .help = "Command these contactors closed and the others open, in place of a protocol."},
    {"fail", CLI_IDS, "IDS", .help = "These components have failed."},
    {"stuck-open", CLI_IDS, "IDS", .help = "These contactors are stuck open."},
    {"stuck-closed", CLI_IDS, "IDS", .help = "These contactors are stuck closed."},
    {"signal", CLI_IDS, "IDS", .help = "These signals are true."},
    {"after", CLI_SEQUENCE, "SCENARIO",
     .help = "First let the logic settle in this scenario, such as 'failed(G2), on_ground', or '' for no "
             "fault. Repeat it for a longer history."},
    {0}};

cli_exit cli_load_state(eps_state **out, cli_run *run)
{
    eps_scenario scenario = {.fail = cli_text(run, "fail"),
                             .stuck_open = cli_text(run, "stuck-open"),
                             .stuck_closed = cli_text(run, "stuck-closed"),
                             .signal = cli_text(run, "signal"),
                             .close = cli_text(run, "close")};
    if (scenario.close && cli_given(run, "protocol"))
        return cli_refuse(run, "give --close or --protocol, not both");
    if (scenario.close && cli_given(run, "after"))
        return cli_refuse(run, "--after has no effect with --close, which runs no logic; leave one out");
    cli_exit code = cli_load_diagram(run);
    if (!code && !scenario.close) code = cli_load_protocol(run);
    if (code) return code;
    return cli_exit_for(eps_simulate_after(out, run->model, run->protocol, cli_sequence(run, "after"),
                                           &scenario, &run->messages));
}

char *cli_describe_paralleling(const eps_paralleling *pair)
{
    char *path = cli_join(&pair->contactors, ", ");
    char *text =
        cli_format("%s and %s meet through %s", pair->first, pair->second, *path ? path : "no contactor");
    free(path);
    return text;
}

json_t *cli_json_lists(const bn_string_lists *lists)
{
    json_t *array = json_array();
    CLI_EACH (list, *lists) json_array_append_new(array, cli_json_strings(list));
    return array;
}

void cli_print_cycle(const bn_string_lists *cycle)
{
    enum { ROUNDS_SHOWN = 16 };
    for (size_t i = 0; i < cycle->count && i < ROUNDS_SHOWN; i++) {
        char *label = cli_format("  round %zu", i + 1), *closed = cli_join(&cycle->at[i], ", ");
        cli_print_folded(stdout, label, CLI_VALUE_COLUMN, "%s commanded closed",
                         *closed ? closed : "nothing");
        free(label);
        free(closed);
    }
    if (cycle->count > ROUNDS_SHOWN)
        printf("  and %zu more rounds, which --json lists\n", cycle->count - ROUNDS_SHOWN);
}

static void print_json(const cli_run *run, const eps_state *state)
{
    json_t *buses = json_object(), *paralleled = json_array();
    CLI_EACH (bus, state->buses) json_object_set_new(buses, bus->id, cli_json_strings(&bus->feeders));
    CLI_EACH (pair, state->paralleled)
        json_array_append_new(paralleled, json_pack("[ss]", pair->first, pair->second));
    cli_print_json(json_pack("{so so so so so sb so so}", "closed", cli_json_strings(&state->closed), "buses",
                             buses, "paralleled", paralleled, "assumed", cli_json_strings(&state->assumed),
                             "broken", cli_json_strings(&state->broken), "steady", state->steady, "cycle",
                             cli_json_lists(&state->cycle), "warnings", cli_json_warnings(run)));
}

static void print_list(const char *label, const bn_strings *list)
{
    char *text = cli_join(list, ", ");
    cli_print_folded(stdout, label, 10, "%s", *text ? text : "none");
    free(text);
}

static void print_state(const eps_state *state)
{
    cli_table table = {.align = "ll"};
    cli_table_add(&table, "Bus");
    cli_table_add(&table, "Fed by");
    CLI_EACH (bus, state->buses) {
        char *feeders = cli_join(&bus->feeders, ", ");
        cli_table_add(&table, "%s", bus->id);
        cli_table_add(&table, "%s", *feeders ? feeders : "-- DARK --");
        free(feeders);
    }
    cli_table_print(stdout, &table, 0);
    putchar('\n');
    print_list("Closed:", &state->closed);
    print_list("Assumed:", &state->assumed);
    CLI_EACH (pair, state->paralleled) {
        char *text = cli_describe_paralleling(pair);
        cli_print_folded(stdout, "BROKEN:", 10, "paralleled: %s", text);
        free(text);
    }
    for (size_t i = state->paralleled.count; i < state->broken.count; i++)
        cli_print_folded(stdout, "BROKEN:", 10, "%s", state->broken.at[i]);
    if (state->steady) return;
    cli_print_folded(stdout, "BROKEN:", 10,
                     "not steady: the logic oscillates, and the above is the last state of this cycle");
    cli_print_cycle(&state->cycle);
}

static cli_exit simulate(cli_run *run)
{
    eps_state *state = NULL;
    cli_exit code = cli_load_state(&state, run);
    if (!state) return code;
    cli_print_messages(run);
    if (cli_given(run, "json"))
        print_json(run, state);
    else
        print_state(state);
    eps_state_free(state);
    return CLI_YES;
}

const cli_command cli_simulate = {.name = "simulate",
                                  .summary = "Show one scenario: what feeds each bus, and what is closed",
                                  .description = "Works one scenario out on the diagram's graph, and marks "
                                                 "dark buses and broken rules. It synthesises "
                                                 "first unless --protocol or --close gives the commands.",
                                  .operands = {"MODEL"},
                                  .options = {cli_scenario_options, cli_protocol_options,
                                              cli_synthesis_options, cli_timeout_options, cli_json_options,
                                              cli_variation_options},
                                  .example = "simulate twin.xml --fail G1",
                                  .run = simulate};
