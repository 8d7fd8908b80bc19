/* The steps from the command line to a model, a network and a protocol. */
#include "cli.h"
#include "flags.h"
#include "verdict.h"

#include <stdlib.h>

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

bn_synthesis_options cli_synthesis(cli_run *run)
{
    return (bn_synthesis_options){.method = (bn_method)cli_choice(run, "method"),
                                  .no_goals = cli_given(run, "no-goals"),
                                  .limits = cli_limits(run)};
}

cli_exit cli_load_model(cli_run *run)
{
    if (run->model) return CLI_YES;
    eps_variation variation = cli_variation(run);
    bn_status status = eps_model_read(&run->model, run->arguments.operands[0], &run->messages);
    if (status == BN_OK) status = eps_model_vary(run->model, &variation, &run->messages);
    return cli_exit_for(status);
}

cli_exit cli_load_diagram(cli_run *run)
{
    cli_exit code = cli_load_model(run);
    if (code || eps_model_is_diagram(run->model)) return code;
    return cli_refuse(run, "%s is a Boolean network, and this needs a diagram or a netlist",
                      run->arguments.operands[0]);
}

cli_exit cli_load_network(cli_run *run)
{
    cli_exit code = cli_load_model(run);
    if (code || run->network) return code;
    run->network = eps_model_network(run->model, &run->messages);
    run->loaded = cli_now();
    return run->network ? CLI_YES : CLI_BAD_INPUT;
}

static void name_flags(bn_strings *notes)
{
    CLI_EACH (note, *notes) {
        char *named = cli_with_flags(*note);
        free(*note);
        *note = named;
    }
}

cli_exit cli_synthesise(cli_run *run)
{
    cli_exit code = cli_load_network(run);
    if (code || run->result) return code;
    bn_synthesis_options options = cli_synthesis(run);
    bn_status status = bn_synthesise(&run->result, run->network, &options, &run->messages);
    if (status == BN_OK) name_flags(&run->result->notes);
    cli_print_messages(run);
    return cli_exit_for(status);
}

cli_exit cli_read_protocol(cli_run *run, const char *path)
{
    cli_exit code = cli_load_network(run);
    if (!code) code = cli_exit_for(bn_protocol_read(&run->read_protocol, path, &run->messages));
    run->protocol = run->read_protocol;
    if (!code) bn_protocol_check_variation(run->protocol, run->network, &run->messages);
    return code;
}

cli_exit cli_load_protocol(cli_run *run)
{
    cli_exit code = cli_load_model(run);
    if (code || run->protocol) return code;
    if (cli_given(run, "protocol")) return cli_read_protocol(run, cli_text(run, "protocol"));
    code = cli_synthesise(run);
    if (code) return code;
    run->protocol = run->result->protocol;
    if (!run->protocol)
        cli_print_verdict(stderr, run);
    else if (run->result->goals == BN_GOALS_PARTIAL)
        fputs("epsynth: note: the synthesised protocol meets its goals only in part; synth says why\n",
              stderr);
    return cli_exit_for_verdict(run->result->verdict);
}

void cli_run_free(cli_run *run)
{
    bn_protocol_free(run->read_protocol);
    bn_result_free(run->result);
    eps_model_free(run->model);
    bn_messages_free(&run->messages);
    cli_arguments_free(&run->arguments);
}
