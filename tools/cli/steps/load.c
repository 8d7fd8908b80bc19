#include "load.h"

#include "process/clock.h"
#include "results/verdict.h"
#include "run/flags.h"
#include "run/messages.h"
#include "run/options.h"
#include "run/timeout.h"

#include <stdlib.h>

cli_exit cli_read_model(cli_run *run)
{
    const char *table = cli_text(run, "table"), *loads = cli_text(run, "loads");
    bn_limits limits = cli_limits(run);
    bn_status status =
        eps_model_read_within(&run->model, run->arguments.operands[0], &limits, &run->messages);
    if (status == BN_OK && loads) status = eps_model_read_loads(run->model, loads, &run->messages);
    if (status == BN_OK && table) status = eps_model_read_table(run->model, table, &run->messages);
    return cli_exit_for(status);
}

cli_exit cli_load_model(cli_run *run)
{
    if (run->model) return CLI_YES;
    eps_variation variation = cli_variation(run);
    cli_exit code = cli_read_model(run);
    return code ? code : cli_exit_for(eps_model_vary(run->model, &variation, &run->messages));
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
    if (status == BN_OK) eps_table_restate(run->result, run->model);
    cli_print_messages(run);
    return cli_exit_for(status);
}

cli_exit cli_read_protocol(cli_run *run, const char *path)
{
    cli_exit code = cli_load_network(run);
    bn_limits limits = cli_limits(run);
    if (!code)
        code = cli_exit_for(bn_protocol_read_within(&run->read_protocol, path, &limits, &run->messages));
    run->protocol = run->read_protocol;
    if (!code) bn_protocol_check_variation(run->protocol, run->network, &run->messages);
    if (!code && !cli_given(run, "controller"))
        eps_table_set_aside_contracts(run->read_protocol, run->model, &run->messages);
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
    if (!run->protocol) cli_stop_watching_time();
    if (!run->protocol)
        cli_print_verdict(stderr, run);
    else if (run->result->goals == BN_GOALS_PARTIAL)
        cli_print(stderr,
                  "epsynth: note: the synthesised protocol meets its goals only in part; synth says why\n");
    if (run->protocol && run->protocol->hazard)
        cli_print(stderr, "epsynth: warning: a hazard is left. %s\n", run->protocol->hazard);
    return cli_exit_for_verdict(run->result->verdict);
}

cli_exit cli_load_state(eps_state **out, cli_run *run)
{
    eps_scenario scenario = {.fail = cli_text(run, "fail"),
                             .stuck_open = cli_text(run, "stuck-open"),
                             .stuck_closed = cli_text(run, "stuck-closed"),
                             .signal = cli_text(run, "signal"),
                             .close = cli_text(run, "close")};
    if (scenario.close && cli_given(run, "protocol"))
        return cli_refuse(run, "give --close or --protocol, not both");
    if (scenario.close && cli_given(run, "after"))
        return cli_refuse(run, "--after has no effect with --close, which runs no logic; leave one out");
    cli_exit code = cli_load_diagram(run);
    run->steady_only = true;
    if (!code && !scenario.close) code = cli_load_protocol(run);
    if (code) return code;
    return cli_exit_for(eps_simulate_after(out, run->model, run->protocol, cli_sequence(run, "after"),
                                           &scenario, &run->messages));
}
