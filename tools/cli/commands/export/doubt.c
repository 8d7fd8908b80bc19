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

static bool has_interlocks(const bn_protocol *protocol)
{
    CLI_EACH (controller, protocol->controllers)
        if (controller->interlocks.count) return true;
    return false;
}

/* The smallest hazard, or NULL. The caller frees it. */
static char *describe_hazard(const bn_proof *proof)
{
    CLI_EACH (violation, proof->violations) {
        if (violation->kind != BN_BROKEN_SWITCHING) continue;
        char *scenario = cli_join(&violation->scenario, ", ");
        char *text =
            cli_format("With %s, %s can close in mid-transfer and break '%s'; epsynth verify --switching "
                       "says how.",
                       *scenario ? scenario : "no fault", violation->contactor, violation->rule);
        free(scenario);
        return text;
    }
    return NULL;
}

/* The proof of the steady states has given its warnings, so these messages matter only on a failure. */
static cli_exit prove_switching(bool *proved, char **hazard, cli_run *run)
{
    bn_proof *proof = NULL;
    bn_messages messages = {0};
    bn_proof_options options = {.limits = cli_limits(run), .switching = true};
    cli_exit code = cli_exit_for(bn_verify(&proof, run->network, run->protocol, &options, &messages));
    if (code) {
        cli_print_other_messages(run, &messages);
    } else {
        *proved = proof->decided && proof->holds;
        *hazard = describe_hazard(proof);
    }
    bn_messages_free(&messages);
    bn_proof_free(proof);
    return code;
}

cli_exit cli_check_switching(bool *proved, char **hazard, cli_run *run)
{
    if (!run->read_protocol) {
        *proved = run->result->interlocks == BN_INTERLOCKS_ALL;
        return CLI_YES;
    }
    cli_exit code = CLI_YES;
    if (has_interlocks(run->protocol) && eps_model_is_diagram(run->model))
        code = prove_switching(proved, hazard, run);
    const char *left = *hazard ? *hazard : run->protocol->hazard;
    if (!code && !*proved && left)
        cli_print(stderr, "%s: warning: the interlocks are partial. %s\n", run->protocol->file, left);
    return code;
}
