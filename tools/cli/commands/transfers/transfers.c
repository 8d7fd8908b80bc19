/* epsynth transfers */
#include "json.h"
#include "print/json.h"
#include "run/files.h"
#include "run/messages.h"
#include "run/options.h"
#include "run/timeout.h"
#include "steps/load.h"
#include "text.h"

static bool is_one_step(const cli_run *run)
{
    return cli_given(run, "from") || cli_given(run, "to");
}

static cli_exit check_options(cli_run *run)
{
    if (cli_given(run, "csv") && cli_given(run, "json"))
        return cli_refuse(run, "give --csv or --json, not both");
    if (is_one_step(run) && (cli_given(run, "order") || cli_given(run, "signal")))
        return cli_refuse(run, "--from and --to give one whole step; leave out --order and --signal");
    if (cli_sequence(run, "from")->count > 1 || cli_sequence(run, "to")->count > 1)
        return cli_refuse(run, "a step has one --from and one --to; list a scenario's faults with commas");
    return CLI_YES;
}

static const char *scenario_of(const cli_run *run, const char *option)
{
    const bn_strings *given = cli_sequence(run, option);
    return given->count ? given->at[0] : "";
}

static bn_status find_transfers(eps_transfers **out, cli_run *run)
{
    if (is_one_step(run))
        return eps_transfers_between(out, run->model, run->protocol, scenario_of(run, "from"),
                                     scenario_of(run, "to"), &run->messages);
    eps_transfer_options options = {.has_order = true,
                                    .order = cli_count(run, "order", 1),
                                    .signals = cli_text(run, "signal"),
                                    .limits = cli_limits(run)};
    return eps_transfers_list(out, run->model, run->protocol, &options, &run->messages);
}

static cli_exit verdict_on(const eps_transfers *found)
{
    bool decided = found->complete;
    CLI_EACH (step, found->steps) decided = decided && step->steady;
    CLI_EACH (worst, found->worst) {
        if (worst->which->verdict == EPS_BREAK_TOO_LONG) return CLI_NO;
        decided = decided && worst->which->verdict == EPS_BREAK_ALLOWED;
    }
    return decided ? CLI_YES : CLI_UNDECIDED;
}

static cli_exit print_csv(cli_run *run, const eps_transfers *found)
{
    bn_text text = {0};
    eps_transfers_write_csv(&text, found);
    cli_exit code = cli_write_file(run, NULL, &text);
    bn_text_free(&text);
    return code;
}

static cli_exit transfers(cli_run *run)
{
    eps_transfers *found = NULL;
    cli_exit code = check_options(run);
    if (!code) code = cli_load_diagram(run);
    if (!code) code = cli_load_protocol(run);
    if (!code) code = cli_exit_for(find_transfers(&found, run));
    if (!found) return code;
    cli_deliver(run);
    cli_print_messages(run);
    if (cli_given(run, "json"))
        cli_print_json(cli_json_transfers(run, found));
    else if (cli_given(run, "csv"))
        code = print_csv(run, found);
    else
        cli_print_transfers(found);
    if (!code) code = verdict_on(found);
    eps_transfers_free(found);
    return code;
}

static const cli_option options[] = {
    {"order", CLI_COUNT, "K",
     .help = "List the steps between scenarios of up to K faults. The default is 1."},
    {"signal", CLI_IDS, "IDS", .help = "These signals, or this phase, are true where the steps start."},
    {"from", CLI_SEQUENCE, "SCENARIO",
     .help = "Show only the step from this scenario, such as 'failed(G2), on_ground'. By default, no fault."},
    {"to", CLI_SEQUENCE, "SCENARIO", .help = "Show only the step to this scenario. By default, no fault."},
    {"csv", CLI_FLAG, .help = "Print the result as CSV."},
    {0}};

const cli_command cli_transfers = {
    .name = "transfers",
    .summary = "Time each transfer: what opens, what closes and which buses are interrupted",
    .description =
        "For each fault and its recovery, and each change of a signal or of the phase: the "
        "contactors that move, and the time for which each bus is dark on the way. The worst break "
        "of each bus comes first. It synthesises first unless --protocol gives the logic.\nExit 1 "
        "if a break passes its bus's max-break. Exit 3 if that is left open by a missing time, by "
        "logic that does not settle or by --timeout.",
    .operands = {"MODEL"},
    .options = {options, cli_protocol_options, cli_synthesis_options, cli_variation_options,
                cli_timeout_options, cli_json_options},
    .example = "transfers models/a320.xml",
    .run = transfers};
