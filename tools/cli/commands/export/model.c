/* The formats that hold the model alone. */
#include "formats.h"
#include "run/messages.h"
#include "run/timeout.h"
#include "steps/load.h"

cli_exit cli_write_diagram(bn_text *out, cli_run *run)
{
    cli_exit code = cli_load_diagram(run);
    return code ? code : cli_exit_for(eps_export_diagram(out, run->model, &run->messages));
}

cli_exit cli_write_network(bn_text *out, cli_run *run)
{
    cli_exit code = cli_load_network(run);
    return code ? code : cli_exit_for(bn_export_network(out, run->network, &run->messages));
}

cli_exit cli_write_qdimacs(bn_text *out, cli_run *run)
{
    cli_exit code = cli_load_network(run);
    return code ? code : cli_exit_for(bn_export_qdimacs(out, run->network, &run->messages));
}

cli_exit cli_write_openpsa(bn_text *out, cli_run *run)
{
    cli_exit code = cli_load_diagram(run);
    bn_limits limits = cli_limits(run);
    return code ? code : cli_exit_for(eps_export_openpsa(out, run->model, &limits, &run->messages));
}
