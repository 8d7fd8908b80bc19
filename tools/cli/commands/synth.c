#include "print/json.h"
#include "results/assumptions.h"
#include "results/statistics.h"
#include "results/verdict.h"
#include "run/files.h"
#include "run/messages.h"
#include "run/options.h"
#include "run/timeout.h"
#include "steps/load.h"

static void print_json(const cli_run *run)
{
    const bn_result *result = run->result;
    json_t *object = cli_json_result(result);
    cli_json_add_model(object, run, result->vacuous);
    json_object_set_new(object, "assumptions_used", cli_json_assumptions(run));
    json_object_set_new(object, "statistics", cli_json_statistics(run, &result->statistics));
    cli_print_json(object);
}

static cli_exit write_protocol(cli_run *run, const char *path)
{
    bn_text text = {0};
    cli_exit code = cli_exit_for(bn_protocol_write(&text, run->result->protocol, &run->messages));
    if (!code) code = cli_write_file(run, path, &text);
    bn_text_free(&text);
    return code;
}

static void lint(cli_run *run)
{
    bn_synthesis_options options = cli_synthesis(run);
    eps_model_lint_result(run->model, run->result, &options, &run->messages);
    cli_print_messages(run);
}

static cli_exit synth(cli_run *run)
{
    const char *path = cli_text(run, "output");
    cli_exit code = cli_synthesise(run);
    if (!code) lint(run);
    if (!code) cli_deliver(run);
    if (!code && path && run->result->protocol) code = write_protocol(run, path);
    if (code) return code;

    if (cli_given(run, "json")) {
        print_json(run);
    } else {
        FILE *to = cli_report_stream(run);
        cli_print_verdict(to, run);
        cli_print_assumptions(to, run);
        if (run->result->protocol && !path)
            cli_print(to, "\nAdd -o FILE to write the protocol, or -o - to see it.\n");
        if (run->result->protocol && path && to == stdout) cli_print(stdout, "\nWrote %s.\n", path);
        cli_print_statistics(run, &run->result->statistics);
    }
    return cli_exit_for_verdict(run->result->verdict);
}

static const cli_option options[] = {
    {"output", CLI_OUTPUT, "FILE", .help = "Write the protocol here; - is standard output.", .letter = 'o'},
    {0}};

const cli_command cli_synth = {
    .name = "synth",
    .summary = "Synthesise proved controllers, or explain why there are none",
    .description =
        "Synthesises a controller and a local contract for each subsystem, and proves the result for all "
        "scenarios before writing it. If there are none, shows the scenario that no setting survives, or "
        "the readings that the controllers lack.\n"
        "For a diagram it also derives and proves interlocks: for each contactor, the others that must open "
        "before it closes.",
    .operands = {"MODEL"},
    .options = {options, cli_synthesis_options, cli_timeout_options, cli_json_options, cli_stats_options,
                cli_variation_options},
    .example = "synth twin.xml --sticking open --max-failures 1 -o protocol.xml",
    .run = synth};
