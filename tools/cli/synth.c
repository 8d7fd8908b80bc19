#include "assumptions.h"
#include "verdict.h"

static json_t *json_lines(const bn_controller *controller, bn_line_kind kind)
{
    bn_strings lines = cli_lines_of(controller, kind);
    json_t *array = cli_json_strings(&lines);
    bn_strings_free(&lines);
    return array;
}

static json_t *json_subsystem(const bn_controller *controller)
{
    json_t *contracts = json_array(), *lets = json_array();
    CLI_EACH (contract, controller->contracts)
        json_array_append_new(contracts, json_pack("{ss? ss ss}", "name", contract->name, "assume",
                                                   contract->assume, "guarantee", contract->guarantee));
    CLI_EACH (line, controller->lines)
        if (line->kind == BN_LINE_LET)
            json_array_append_new(lets, json_pack("{ss ss}", "id", line->id, "expression", line->text));
    return json_pack("{ss so so so so}", "id", controller->id, "inputs",
                     json_lines(controller, BN_LINE_INPUT), "controls", json_lines(controller, BN_LINE_SET),
                     "contracts", contracts, "lets", lets);
}

json_t *cli_json_subsystems(const bn_protocol *protocol)
{
    json_t *subsystems = json_array();
    if (!protocol) return subsystems;
    CLI_EACH (controller, protocol->controllers)
        json_array_append_new(subsystems, json_subsystem(controller));
    return subsystems;
}

/* The fields that explain a no. They are there whatever the verdict. */
static json_t *json_explanation(const bn_result *result)
{
    json_t *conflicts = json_array(), *witnesses = json_array(), *confusions = json_array(),
           *sensors = json_array();
    CLI_EACH (conflict, result->conflict)
        json_array_append_new(conflicts, json_pack("{ss so ss? ss?}", "rule", conflict->rule, "line",
                                                   cli_json_line(conflict->line), "source", conflict->source,
                                                   "contract", conflict->contract));
    CLI_EACH (witness, result->witnesses) json_array_append_new(witnesses, cli_json_strings(witness));
    CLI_EACH (confusion, result->confusions) {
        json_t *scenarios = json_array();
        CLI_EACH (place, confusion->scenarios)
            json_array_append(scenarios, json_array_get(witnesses, *place));
        json_array_append_new(
            confusions, json_pack("{ss so}", "controller", confusion->controller, "scenarios", scenarios));
    }
    CLI_EACH (sensor, result->sensors)
        json_array_append_new(sensors, json_pack("{ss ss ss?}", "controller", sensor->controller, "add",
                                                 sensor->add, "id", sensor->id));
    json_t *counterexample =
        result->has_counterexample ? cli_json_strings(&result->counterexample) : json_null();
    return json_pack("{so sb sb so so so so sb}", "counterexample", counterexample, "smallest",
                     result->smallest, "outside_assumption", result->outside_assumption, "conflict",
                     conflicts, "witnesses", witnesses, "confusions", confusions, "sensors", sensors,
                     "sensors_complete", result->sensors_complete);
}

static void print_json(const cli_run *run)
{
    const bn_result *result = run->result;
    json_t *object =
        json_pack("{ss ss ss ss so}", "verdict", bn_verdict_name(result->verdict), "method",
                  bn_method_name(result->method), "goals", bn_goals_name(result->goals), "central",
                  bn_verdict_name(result->central), "subsystems", cli_json_subsystems(result->protocol));
    json_object_update_new(object, json_explanation(result));
    json_object_set_new(object, "notes", cli_json_strings(&result->notes));
    json_object_update_new(object, cli_json_model(run, result->vacuous));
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
    if (!code && path && run->result->protocol) code = write_protocol(run, path);
    if (code) return code;

    if (cli_given(run, "json")) {
        print_json(run);
    } else {
        FILE *to = cli_report_stream(run);
        cli_print_verdict(to, run);
        cli_print_assumptions(to, run);
        if (run->result->protocol && !path)
            fputs("\nAdd -o FILE to write the protocol, or -o - to see it.\n", to);
        if (run->result->protocol && path && to == stdout) printf("\nWrote %s.\n", path);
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
        "the readings that the controllers lack.",
    .operands = {"MODEL"},
    .options = {options, cli_synthesis_options, cli_timeout_options, cli_json_options, cli_stats_options,
                cli_variation_options},
    .example = "synth twin.xml --sticking open --max-failures 1 -o protocol.xml",
    .run = synth};
