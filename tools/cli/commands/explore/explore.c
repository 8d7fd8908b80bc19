/* epsynth explore */
#include "json.h"
#include "print/json.h"
#include "run/messages.h"
#include "run/options.h"
#include "run/timeout.h"
#include "steps/load.h"
#include "text.h"

static bool is_exact(const eps_survival *survival)
{
    return survival->survivable && survival->tolerates_exact && !survival->cut_short;
}

static bool is_decided(const cli_run *run, const eps_finding *finding)
{
    return is_exact(&finding->best) && (!run->protocol || is_exact(&finding->protocol));
}

/* With a protocol it is that one's target that counts. With no hours, no chance was asked for. */
static cli_exit exit_for(const cli_run *run, const eps_exploration *exploration)
{
    cli_exit code = CLI_YES;
    CLI_EACH (contract, exploration->contracts) {
        const eps_target *target =
            run->protocol ? &contract->protocol_risk.target : &contract->best_risk.target;
        if (target->verdict == EPS_TARGET_MISSED) return CLI_NO;
        if (target->has_chance && target->verdict == EPS_TARGET_UNKNOWN) code = CLI_UNDECIDED;
        if (!is_decided(run, contract) || (run->protocol && !contract->protocol_judged)) code = CLI_UNDECIDED;
    }
    CLI_EACH (bus, exploration->buses)
        if (!is_decided(run, bus)) code = CLI_UNDECIDED;
    return code;
}

static cli_exit explore(cli_run *run)
{
    cli_exit code = cli_load_diagram(run);
    if (!code && cli_given(run, "protocol")) code = cli_load_protocol(run);
    if (code) return code;
    eps_explore_options options = {.has_order = cli_given(run, "order"),
                                   .order = cli_count(run, "order", 0),
                                   .has_hours = cli_given(run, "hours"),
                                   .hours = cli_number(run, "hours", 0),
                                   .signals = cli_text(run, "signal"),
                                   .protocol = run->protocol,
                                   .buses = !cli_given(run, "no-buses"),
                                   .assumptions = true,
                                   .limits = cli_limits(run)};
    eps_exploration *exploration = NULL;
    code = cli_exit_for(eps_explore(&exploration, run->model, &options, &run->messages));
    if (code) return code;
    cli_deliver(run);
    cli_print_messages(run);
    if (cli_given(run, "json"))
        cli_print_json(cli_json_exploration(run, exploration));
    else
        cli_print_exploration(run, exploration);
    code = exit_for(run, exploration);
    eps_exploration_free(exploration);
    return code;
}

static const cli_option options[] = {
    {"order", CLI_COUNT, "K",
     .help = "List cut sets of up to K faults. By default all for up to 24 faults, and 3 beyond."},
    {"hours", CLI_NUMBER, "H",
     .help =
         "Give the chance of a loss within H hours and each component's importance, and judge the targets."},
    {"protocol", CLI_INPUT, "FILE",
     .help = "Judge this protocol, as it settles from cold, beside the best possible."},
    {"signal", CLI_IDS, "IDS", .help = "These signals are true; the others are false."},
    {"no-buses", CLI_FLAG, .help = "Skip the table of each bus alone."},
    {0}};

const cli_command cli_explore = {
    .name = "explore",
    .summary = "find what the diagram survives, its cut sets and the chance of a loss",
    .description = "For each contract, and for each bus alone: how many faults are always survivable, the "
                   "minimal cut sets and the number of survivable scenarios. Also each contract's weakest "
                   "assumption. A chance that lacks a failure rate is marked as a lower bound.\nExit 1 if a "
                   "contract misses the target of its severity. Exit 3 if a limit left bounds, which are "
                   "marked too, or if a missing rate leaves a target open. Else 0.",
    .operands = {"MODEL"},
    .options = {options, cli_variation_options, cli_timeout_options, cli_json_options},
    .example = "explore models/case-study.xml --hours 10",
    .run = explore};
