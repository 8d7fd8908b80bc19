/* The commands in the order that help lists them, and the options that several of them take. */
#include "cli.h"

const cli_command *const cli_commands[] = {&cli_check, &cli_synth,  &cli_verify, &cli_simulate,  &cli_explore,
                                           &cli_sweep, &cli_export, &cli_report, &cli_case_study};
const size_t cli_command_count = sizeof cli_commands / sizeof(const cli_command *);

const cli_option cli_variation_options[] = {
    {"contract", CLI_TEXT, "NAME", .help = "Keep only this contract."},
    {"assume", CLI_EXPRESSION, "EXPR", .help = "Replace the contracts' assumptions."},
    {"max-failures", CLI_COUNT, "K",
     .help = "Assume at most K failed components, in place of the contracts' assumptions. With --assume, "
             "both hold."},
    {"sticking", CLI_CHOICE, "HOW", .help = "How every contactor can stick.",
     .choices = "none open closed both"},
    {"inoperative", CLI_IDS, "IDS",
     .help = "Known defects: these have failed in every scenario. A contactor is stuck open."},
    {"without", CLI_IDS, "IDS", .help = "These contactors are always open and have no faults."},
    {0}};

const cli_option cli_synthesis_options[] = {
    /* In the order of bn_method. */
    {"method", CLI_CHOICE, "M",
     .help = "How to synthesise. The default, auto, goes on until it has an answer.",
     .choices = "auto paper central refined exact"},
    {"no-goals", CLI_FLAG, .help = "Meet the contracts and safety rules, but skip the goals."},
    {0}};

const cli_option cli_protocol_options[] = {
    {"protocol", CLI_INPUT, "FILE", .help = "Use this protocol in place of a synthesised one."}, {0}};

const cli_option cli_timeout_options[] = {
    {"timeout", CLI_NUMBER, "SECONDS",
     .help = "Give up after this long, with exit 3. Default 300; 0 for no limit."},
    {0}};

const cli_option cli_json_options[] = {{"json", CLI_FLAG, .help = "Print the result as JSON."}, {0}};
