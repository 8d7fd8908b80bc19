#include "doubt.h"

#include "run/messages.h"
#include "run/timeout.h"

#include <stdlib.h>

/* Why the logic cannot be relied on, or NULL if it can. The caller frees it. */
static char *doubt_about(const bn_proof *proof)
{
    if (!proof->decided)
        return cli_format("this logic is not proved: a limit was reached; try a longer --timeout");
    if (proof->holds) return NULL;
    return cli_format("this logic is violated: it breaks '%s'; epsynth verify says when",
                      proof->violations.at[0].rule);
}

cli_exit cli_check_given(char **warning, cli_run *run)
{
    if (!run->read_protocol) return CLI_YES;
    bn_proof *proof = NULL;
    bn_proof_options options = {.limits = cli_limits(run)};
    cli_exit code = cli_exit_for(bn_verify(&proof, run->network, run->protocol, &options, &run->messages));
    if (code) return code;
    *warning = doubt_about(proof);
    cli_print_messages(run);
    if (*warning) cli_print(stderr, "%s: warning: %s\n", run->protocol->file, *warning);
    bn_proof_free(proof);
    return CLI_YES;
}

cli_exit cli_warn_of_given(cli_run *run)
{
    char *warning = NULL;
    cli_exit code = cli_check_given(&warning, run);
    free(warning);
    return code;
}
