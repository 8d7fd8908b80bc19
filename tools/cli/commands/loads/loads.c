/* epsynth loads */
#include "json.h"
#include "print/json.h"
#include "run/files.h"
#include "run/messages.h"
#include "run/options.h"
#include "run/timeout.h"
#include "size.h"
#include "steps/load.h"
#include "text.h"

static cli_exit check_options(cli_run *run)
{
    static const char *const not_for_sizing[] = {"protocol", "order", "csv"};
    if (cli_given(run, "csv") && cli_given(run, "json"))
        return cli_refuse(run, "give --csv or --json, not both");
    for (size_t i = 0; i < sizeof not_for_sizing / sizeof *not_for_sizing; i++)
        if (cli_given(run, "size") && cli_given(run, not_for_sizing[i]))
            return cli_refuse(run, "--size gives one rating, for any logic and all scenarios; leave out --%s",
                              not_for_sizing[i]);
    return CLI_YES;
}

static cli_exit print_csv(cli_run *run, const eps_load_analysis *analysis)
{
    bn_text text = {0};
    eps_load_analysis_write_csv(&text, analysis);
    cli_exit code = cli_write_file(run, NULL, &text);
    bn_text_free(&text);
    return code;
}

static cli_exit verdict_on(const eps_load_analysis *analysis)
{
    if (analysis->verdict == EPS_LOADS_OVERLOAD) return CLI_NO;
    return analysis->verdict == EPS_LOADS_FIT && analysis->exact && analysis->complete ? CLI_YES
                                                                                       : CLI_UNDECIDED;
}

static cli_exit analyse(cli_run *run)
{
    eps_load_analysis *analysis = NULL;
    run->steady_only = true;
    cli_exit code = cli_load_protocol(run);
    if (code) return code;
    eps_load_options options = {
        .has_order = true, .order = cli_count(run, "order", 1), .limits = cli_limits(run)};
    code = cli_exit_for(eps_loads_analyse(&analysis, run->model, run->protocol, &options, &run->messages));
    if (code) return code;

    cli_deliver(run);
    cli_print_messages(run);
    if (cli_given(run, "json"))
        cli_print_json(cli_json_load_analysis(run, analysis));
    else if (cli_given(run, "csv"))
        code = print_csv(run, analysis);
    else
        cli_print_load_analysis(run, analysis);
    if (!code) code = verdict_on(analysis);
    eps_load_analysis_free(analysis);
    return code;
}

static cli_exit loads(cli_run *run)
{
    cli_exit code = check_options(run);
    if (!code) code = cli_load_diagram(run);
    if (code) return code;
    return cli_given(run, "size") ? cli_size_parts(run) : analyse(run);
}

static const cli_option options[] = {
    {"order", CLI_COUNT, "K",
     .help =
         "Tabulate the scenarios of up to K faults. The default is 1. The worst cases do not depend on it."},
    {"size", CLI_IDS, "IDS",
     .help =
         "Instead, find the smallest common rating of these parts at which the contracts are realizable."},
    {"csv", CLI_FLAG, .help = "Print the result as CSV."},
    {0}};

const cli_command cli_loads = {
    .name = "loads",
    .summary = "Write the electrical load analysis, or size parts",
    .description =
        "Each rated part's exact worst case over all scenarios in which safety is required, and each "
        "battery's shortest endurance. Then, for each phase, what the parts carry with no fault and "
        "with each fault, and which buses are shed. It synthesises first unless --protocol gives the "
        "logic.\nExit 1 if a part is overloaded where safety is required, or if no rating will do "
        "for --size. Exit 3 if the answer is left open by logic that does not settle or by a limit.",
    .operands = {"MODEL"},
    .options = {options, cli_protocol_options, cli_synthesis_options, cli_variation_options,
                cli_timeout_options, cli_json_options},
    .example = "loads models/a320.xml",
    .run = loads};
