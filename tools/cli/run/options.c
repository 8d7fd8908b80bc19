#include "options.h"

#include "timeout.h"

const char *cli_sticking_choice(size_t place)
{
    static const char *const ways[] = {"none", "open", "closed", "both"};
    return place < sizeof ways / sizeof *ways ? ways[place] : NULL;
}

const cli_option cli_variation_options[] = {
    {"contract", CLI_TEXT, "NAME", .help = "Keep only this contract."},
    {"assume", CLI_EXPRESSION, "EXPR", .help = "Replace the contracts' assumptions."},
    {"max-failures", CLI_COUNT, "K",
     .help = "Assume at most K failed components, in place of the contracts' assumptions. With --assume, "
             "both hold."},
    {"sticking", CLI_CHOICE, "HOW", .help = "How every contactor can stick.", .choice = cli_sticking_choice},
    {"inoperative", CLI_IDS, "IDS",
     .help = "Known defects: these have failed in every scenario. A contactor is stuck open."},
    {"without", CLI_IDS, "IDS", .help = "These contactors are always open and have no faults."},
    {"table", CLI_INPUT, "FILE",
     .help = "Add a contract for each row of this distribution table (CSV or TSV)."},
    {"loads", CLI_INPUT, "FILE", .help = "Add the loads of this load list (CSV or TSV)."},
    {0}};

eps_variation cli_variation(const cli_run *run)
{
    return (eps_variation){.contract = cli_text(run, "contract"),
                           .assume = cli_text(run, "assume"),
                           .limit_failures = cli_given(run, "max-failures"),
                           .max_failures = cli_count(run, "max-failures", 0),
                           .sticking = cli_text(run, "sticking"),
                           .inoperative = cli_text(run, "inoperative"),
                           .without = cli_text(run, "without")};
}

static const char *method_choice(size_t place)
{
    return place < BN_METHOD_COUNT ? bn_method_name((bn_method)place) : NULL;
}

const cli_option cli_synthesis_options[] = {
    {"method", CLI_CHOICE, "M",
     .help = "How to synthesise. The default, auto, goes on until it has an answer.",
     .choice = method_choice},
    {"no-goals", CLI_FLAG,
     .help = "Meet the contracts and safety rules, but skip the goals and the interlocks."},
    {"no-interlocks", CLI_FLAG, .help = "Write no interlocks, so that only the steady states are proved."},
    {0}};

bn_method cli_method(const cli_run *run)
{
    return cli_given(run, "method") ? (bn_method)cli_choice(run, "method") : BN_AUTO;
}

bn_synthesis_options cli_synthesis(cli_run *run)
{
    return (bn_synthesis_options){.method = cli_method(run),
                                  .no_goals = cli_given(run, "no-goals"),
                                  .limits = cli_limits(run),
                                  .no_interlocks = run->steady_only || cli_given(run, "no-interlocks")};
}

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

const cli_option cli_protocol_options[] = {
    {"protocol", CLI_INPUT, "FILE", .help = "Use this protocol in place of a synthesised one."}, {0}};

const cli_option cli_timeout_options[] = {
    {"timeout", CLI_NUMBER, "SECONDS",
     .help = "Give up after this long, with exit 3. Default 300; 0 for no limit."},
    {0}};

const cli_option cli_json_options[] = {{"json", CLI_FLAG, .help = "Print the result as JSON."}, {0}};

const cli_option cli_stats_options[] = {
    {"stats", CLI_FLAG, .help = "Show the time by stage and the solver calls."}, {0}};
