/* The formats that hold the logic of a protocol. */
#include "doubt.h"
#include "formats.h"
#include "run/messages.h"
#include "run/timeout.h"
#include "steps/load.h"

#include <stdlib.h>

static cli_exit write_logic(bn_text *out, cli_run *run, bn_logic_format format)
{
    char *warning = NULL, *hazard = NULL;
    bool proved = false;
    cli_exit code = cli_load_protocol(run);
    if (!code) code = cli_check_given(&warning, run);
    if (!code) code = cli_check_switching(&proved, &hazard, run);
    bn_export_remarks remarks = {warning, proved, hazard};
    if (!code)
        code = cli_exit_for(
            bn_export_logic_with_remarks(out, format, run->network, run->protocol, &remarks, &run->messages));
    free(warning);
    free(hazard);
    return code;
}

cli_exit cli_write_c(bn_text *out, cli_run *run)
{
    return write_logic(out, run, BN_LOGIC_C);
}

cli_exit cli_write_verilog(bn_text *out, cli_run *run)
{
    return write_logic(out, run, BN_LOGIC_VERILOG);
}

cli_exit cli_write_matlab(bn_text *out, cli_run *run)
{
    return write_logic(out, run, BN_LOGIC_MATLAB);
}

cli_exit cli_write_aiger(bn_text *out, cli_run *run)
{
    return write_logic(out, run, BN_LOGIC_AIGER);
}

cli_exit cli_write_csv(bn_text *out, cli_run *run)
{
    run->steady_only = true;
    cli_exit code = cli_load_diagram(run);
    if (!code) code = cli_load_protocol(run);
    if (!code) code = cli_warn_of_given(run);
    if (code) return code;
    bn_limits limits = cli_limits(run);
    return cli_exit_for(eps_export_csv_within(out, run->model, run->protocol, cli_count(run, "order", 1),
                                              &limits, &run->messages));
}

/* The solver is to give the verdict, so a given protocol is not proved here. */
cli_exit cli_write_cnf(bn_text *out, cli_run *run)
{
    run->steady_only = true;
    cli_exit code = cli_load_protocol(run);
    return code ? code : cli_exit_for(bn_export_cnf(out, run->network, run->protocol, &run->messages));
}
