/* Regenerates the examples and the case study of Sahin and Ozay (2016). The models are built in. */
#include "print/json.h"
#include "print/layout.h"
#include "process/clock.h"
#include "results/verdict.h"
#include "run/files.h"
#include "run/messages.h"
#include "run/options.h"
#include "run/timeout.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char example_1[] = {
#include "models/examples/example-1.xml.inc"
};
static const char example_2[] = {
#include "models/examples/example-2.xml.inc"
};
static const char example_3[] = {
#include "models/examples/example-3.xml.inc"
};
static const char example_4[] = {
#include "models/examples/example-4.xml.inc"
};
static const char uncontrolled_3[] = {
#include "models/examples/example-3-uncontrolled.xml.inc"
};
static const char uncontrolled_4[] = {
#include "models/examples/example-4-uncontrolled.xml.inc"
};
static const char circuit[] = {
#include "models/case-study.xml.inc"
};

/* Each model is solved by `paper` and by one other method. */
enum { PAPER, OTHER, WAYS };
static const struct {
    const char *name, *xml;
    bn_method other;
} models[] = {{"example-1", example_1, BN_AUTO},
              {"example-2", example_2, BN_AUTO},
              {"example-3", example_3, BN_AUTO},
              {"example-4", example_4, BN_AUTO},
              {"example-3-uncontrolled", uncontrolled_3, BN_AUTO},
              {"example-4-uncontrolled", uncontrolled_4, BN_AUTO},
              {"case-study", circuit, BN_CENTRAL}};
enum { MODEL_COUNT = sizeof models / sizeof *models, CIRCUIT = MODEL_COUNT - 1 };

/* What the paper reports for the circuit, on a 2.5 GHz laptop. */
static const double reported_seconds[WAYS] = {42, 336};
static const char *const reported_sizes[WAYS] = {"39, 19, 24", "69"};

typedef struct {
    bn_result *result;
    const bn_protocol *protocol; /* the result's, if it has one */
    double seconds;              /* reading, synthesis with goals, and proof */
} trial;

static cli_exit solve(trial *out, cli_run *run, size_t model, bn_method method)
{
    double started = cli_now();
    eps_model *parsed = NULL;
    const char *xml = models[model].xml;
    bn_status status = eps_model_parse(&parsed, models[model].name, xml, strlen(xml), &run->messages);
    if (status == BN_OK) {
        bn_synthesis_options options = {.method = method, .limits = cli_limits(run), .no_interlocks = true};
        status =
            bn_synthesise(&out->result, eps_model_network(parsed, &run->messages), &options, &run->messages);
    }
    out->protocol = out->result ? out->result->protocol : NULL;
    out->seconds = cli_now() - started;
    eps_model_free(parsed);
    return cli_exit_for(status);
}

static cli_exit save(cli_run *run, const char *name, const char *ending, const bn_text *text)
{
    char *path = cli_format("%s/%s%s.xml", cli_text(run, "output"), name, ending);
    cli_exit code = cli_write_file(run, path, text);
    free(path);
    return code;
}

static cli_exit save_model(cli_run *run, size_t model, const trial *ways)
{
    bn_text xml = {.at = cli_format("%s", models[model].xml), .count = strlen(models[model].xml)};
    cli_exit code = save(run, models[model].name, "", &xml);
    bn_text_free(&xml);
    for (size_t way = 0; way < WAYS && !code; way++) {
        const bn_protocol *protocol = ways[way].protocol;
        if (!protocol) continue;
        bool central = way == OTHER && model == CIRCUIT;
        if (way == OTHER && !central && ways[PAPER].protocol) continue;
        code = cli_exit_for(bn_protocol_write(&xml, protocol, &run->messages));
        if (!code) code = save(run, models[model].name, central ? ".central.protocol" : ".protocol", &xml);
        bn_text_free(&xml);
    }
    return code;
}

/* The number of inputs and controls of each controller. */
static char *sizes_of(const bn_protocol *protocol)
{
    char *sizes = cli_format("%s", "");
    for (size_t i = 0; protocol && i < protocol->controllers.count; i++) {
        size_t variables = 0;
        CLI_EACH (line, protocol->controllers.at[i].lines) variables += line->kind != BN_LINE_LET;
        char *longer = cli_format("%s%s%zu", sizes, i ? ", " : "", variables);
        free(sizes);
        sizes = longer;
    }
    return sizes;
}

static void add_headings(cli_table *table, const char *const *headings)
{
    for (size_t i = 0; table->align[i]; i++) cli_table_add(table, "%s", headings[i]);
}

static void print_study(trial (*trials)[WAYS])
{
    cli_print(stdout, "The examples of Sahin and Ozay (2016)\n\n");
    cli_table table = {.align = "llll"};
    add_headings(&table, (const char *[]){"Network", "--method paper", "--method auto", "Answered by"});
    for (size_t model = 0; model < CIRCUIT; model++) {
        cli_table_add(&table, "%s", models[model].name);
        for (size_t way = 0; way < WAYS; way++)
            cli_table_add(&table, "%s", bn_verdict_name(trials[model][way].result->verdict));
        cli_table_add(&table, "%s", bn_method_name(trials[model][OTHER].result->method));
    }
    cli_table_print(stdout, &table, 2);
    cli_print(
        stdout,
        "\nAlgorithm 1 does solve Examples 3 and 4 as printed. The uncontrolled forms, with y1 = e1, show\n"
        "the incompleteness that the paper means.\n\nThe aircraft case study: local contracts\n");
    const bn_protocol *distributed = trials[CIRCUIT][PAPER].protocol;
    if (distributed) cli_print_controllers(stdout, distributed, NULL);

    cli_print(stdout, "\nThe aircraft case study: sizes and times\n\n");
    table.align = "llllrr";
    add_headings(&table, (const char *[]){"Method", "Verdict", "Variables", "The paper's", "Time here",
                                          "The paper's"});
    for (size_t way = 0; way < WAYS; way++) {
        const trial *tried = &trials[CIRCUIT][way];
        char *sizes = sizes_of(tried->protocol);
        cli_table_add(&table, "%s", bn_method_name(tried->result->method));
        cli_table_add(&table, "%s", bn_verdict_name(tried->result->verdict));
        cli_table_add(&table, "%s", sizes);
        cli_table_add(&table, "%s", reported_sizes[way]);
        cli_table_add(&table, "%.1f ms", 1e3 * tried->seconds);
        cli_table_add(&table, "%.0f s", reported_seconds[way]);
        free(sizes);
    }
    cli_table_print(stdout, &table, 2);
    cli_print(
        stdout,
        "\nVariables here are each controller's inputs and controls; the paper counts outputs too. Times "
        "here\n"
        "include reading, goals and proof. The paper's are as it reports them, for a 2.5 GHz laptop.\n");
}

static void print_json(trial (*trials)[WAYS])
{
    json_t *runs = json_array();
    for (size_t model = 0; model < MODEL_COUNT; model++)
        for (size_t way = 0; way < WAYS; way++) {
            const trial *tried = &trials[model][way];
            json_t *result = cli_json_result(tried->result);
            json_array_append_new(runs,
                                  json_pack("{ss ss ss sf so sO}", "model", models[model].name, "method",
                                            bn_method_name(way == PAPER ? BN_PAPER : models[model].other),
                                            "verdict", bn_verdict_name(tried->result->verdict), "seconds",
                                            tried->seconds, "paper_seconds",
                                            model == CIRCUIT ? json_real(reported_seconds[way]) : json_null(),
                                            "subsystems", json_object_get(result, "subsystems")));
            json_decref(result);
        }
    cli_print_json(json_pack("{so}", "runs", runs));
}

static cli_exit case_study(cli_run *run)
{
    const char *folder = cli_text(run, "output");
    if (folder && mkdir(folder, 0777) != 0 && errno != EEXIST)
        return cli_refuse(run, "cannot make the folder %s: %s", folder, strerror(errno));

    trial trials[MODEL_COUNT][WAYS] = {0};
    cli_exit code = CLI_YES;
    for (size_t model = 0; model < MODEL_COUNT && !code; model++) {
        code = solve(&trials[model][PAPER], run, model, BN_PAPER);
        if (!code) code = solve(&trials[model][OTHER], run, model, models[model].other);
        if (!code && folder) code = save_model(run, model, trials[model]);
    }
    cli_print_messages(run);
    if (!code) cli_deliver(run);
    if (!code) (cli_given(run, "json") ? print_json : print_study)(trials);
    if (!code) code = cli_exit_for_verdict(trials[CIRCUIT][PAPER].result->verdict);
    for (size_t model = 0; model < MODEL_COUNT; model++) {
        if (!code) code = cli_exit_for_verdict(trials[model][OTHER].result->verdict);
        for (size_t way = 0; way < WAYS; way++) bn_result_free(trials[model][way].result);
    }
    return code;
}

static const cli_option options[] = {{"output", CLI_FOLDER, "DIR",
                                      .help = "Write the models and their protocols into this folder.",
                                      .letter = 'o'},
                                     {0}};

const cli_command cli_case_study = {
    .name = "case-study",
    .summary = "Regenerate the examples and case study of Sahin and Ozay (2016)",
    .description =
        "Solves the paper's four examples and two corrected ones, then its aircraft circuit, both "
        "distributed and centrally. Shows the local contracts, and sizes and times beside the paper's.",
    .options = {options, cli_timeout_options, cli_json_options},
    .example = "case-study -o study",
    .run = case_study};
