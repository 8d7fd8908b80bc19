/* The formats that draw the diagram. */
#include "doubt.h"
#include "formats.h"
#include "run/messages.h"
#include "run/options.h"
#include "steps/load.h"

cli_exit cli_write_svg(bn_text *out, cli_run *run)
{
    cli_exit code = cli_load_diagram(run);
    eps_state *state = NULL;
    bool live = cli_given(run, "protocol") || cli_given(run, "method") || cli_given(run, "no-goals");
    for (const cli_option *option = cli_scenario_options; option->name; option++)
        live = live || cli_given(run, option->name);
    if (!code && live) code = cli_load_state(&state, run);
    if (!code) code = cli_warn_of_given(run);
    if (!code) code = cli_exit_for(eps_export_svg(out, run->model, state, &run->messages));
    eps_state_free(state);
    return code;
}

cli_exit cli_write_dot(bn_text *out, cli_run *run)
{
    cli_exit code = cli_load_diagram(run);
    return code ? code : cli_exit_for(eps_export_dot(out, run->model, &run->messages));
}
