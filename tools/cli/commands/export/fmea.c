/* The failure modes and effects table. */
#include "doubt.h"
#include "formats.h"
#include "run/messages.h"
#include "run/options.h"
#include "run/timeout.h"
#include "steps/load.h"

#include <string.h>

/* The table chooses the faults itself. */
static cli_exit refuse_faults(cli_run *run)
{
    for (const cli_option *option = cli_scenario_options; option->name; option++)
        if (strcmp(option->name, "signal") != 0 && cli_given(run, option->name))
            return cli_refuse(run, "--%s has no effect on --to fmea; leave it out", option->name);
    return CLI_YES;
}

cli_exit cli_write_fmea(bn_text *out, cli_run *run)
{
    cli_exit code = refuse_faults(run);
    if (!code) code = cli_load_diagram(run);
    if (!code) code = cli_load_protocol(run);
    if (!code) code = cli_warn_of_given(run);
    if (code) return code;
    eps_fmea_options options = {.signals = cli_text(run, "signal"), .limits = cli_limits(run)};
    eps_fmea *fmea = NULL;
    code = cli_exit_for(eps_fmea_find(&fmea, run->model, run->protocol, &options, &run->messages));
    if (!code) eps_export_fmea(out, fmea);
    eps_fmea_free(fmea);
    return code;
}
