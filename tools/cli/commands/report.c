/* epsynth report */
#include "run/files.h"
#include "run/messages.h"
#include "run/options.h"
#include "run/timeout.h"
#include "steps/load.h"

/* The analyses and stand-in logic are extras, and must not hold the page up for minutes. */
#define EXTRA_SECONDS 20.0

static const cli_option own_options[] = {
    {.name = "output",
     .kind = CLI_OUTPUT,
     .value = "FILE",
     .help = "Write the page to FILE; - is standard output.",
     .letter = 'o',
     .required = true},
    {"hours", CLI_NUMBER, "H", .help = "Give the chances of loss for a flight of H hours; 1 by default."},
    {"signal", CLI_IDS, "IDS",
     .help = "Open the page, and analyse the faults, with these signals true or in this phase."},
    {0},
};

static cli_exit prove(cli_run *run, bn_proof **proof)
{
    cli_exit code = cli_load_protocol(run);
    if (code) return code;
    bn_proof_options options = {.limits = cli_limits(run)};
    return cli_exit_for(bn_verify(proof, run->network, run->protocol, &options, &run->messages));
}

static cli_exit answer(const cli_run *run, const bn_proof *proof)
{
    if (!proof) return cli_exit_for_verdict(run->result->verdict);
    if (!proof->decided) return CLI_UNDECIDED;
    return proof->holds ? CLI_YES : CLI_NO;
}

static cli_exit run_report(cli_run *run)
{
    bn_proof *proof = NULL;
    bn_text page = {0};
    double hours = cli_number(run, "hours", 0);
    if (cli_given(run, "hours") && hours <= 0) return cli_refuse(run, "--hours must be more than 0");
    cli_exit code = cli_load_diagram(run);
    if (!code) code = cli_load_network(run);
    if (!code) code = cli_given(run, "protocol") ? prove(run, &proof) : cli_synthesise(run);
    if (code) return code;
    eps_report_subject subject = {run->result,     run->protocol, proof,
                                  cli_limits(run), hours,         cli_text(run, "signal")};
    if (subject.limits.timeout <= 0 || subject.limits.timeout > EXTRA_SECONDS)
        subject.limits.timeout = EXTRA_SECONDS;
    code = cli_exit_for(eps_export_report(&page, run->model, &subject, &run->messages));
    if (!code) code = cli_write_file(run, cli_text(run, "output"), &page);
    if (!code) {
        code = answer(run, proof);
        cli_print_messages(run);
        if (code)
            cli_print(stderr, "epsynth: %s; the report says more\n",
                      code == CLI_UNDECIDED ? "undecided within the limits"
                                            : "the contracts or safety rules are not met");
    }
    bn_text_free(&page);
    bn_proof_free(proof);
    return code;
}

const cli_command cli_report = {
    .name = "report",
    .summary = "Write one HTML page with a live diagram",
    .description =
        "Writes one HTML page that works offline. Click a part of its diagram to fail it, and the "
        "page plays the transfer. Ask it why a contactor is open or a bus is dark. Below come the safety "
        "targets, the worst loads, the effects of each fault, the cut sets, the interlocks and the logic.\n"
        "The page is written for any verdict, and opens on the reason for a no. The exit code is that of "
        "synth, or with --protocol that of verify.",
    .operands = {"MODEL"},
    .options = {own_options, cli_protocol_options, cli_synthesis_options, cli_variation_options,
                cli_timeout_options},
    .example = "report a320.xml -o a320.html",
    .run = run_report,
};
