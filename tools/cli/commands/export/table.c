/* The logic as a distribution table. */
#include "doubt.h"
#include "formats.h"
#include "run/messages.h"
#include "run/timeout.h"
#include "steps/load.h"

#include <string.h>
#include <strings.h>

static char separator_for(const char *path)
{
    const char *extension = path ? strrchr(path, '.') : NULL;
    return extension && !strcasecmp(extension, ".tsv") ? '\t' : ',';
}

cli_exit cli_write_table(bn_text *out, cli_run *run)
{
    cli_exit code = cli_load_diagram(run);
    if (!code) code = cli_load_protocol(run);
    if (!code) code = cli_warn_of_given(run);
    if (code) return code;
    bn_limits limits = cli_limits(run);
    return cli_exit_for(eps_export_table_within(out, run->model, run->protocol, cli_count(run, "order", 1),
                                                separator_for(cli_text(run, "output")), &limits,
                                                &run->messages));
}
