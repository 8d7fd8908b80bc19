#include "verdict.h"

void cli_print_verdict(FILE *to, const cli_run *run)
{
    fprintf(to, "%s: %s\n", eps_model_name(run->model), bn_verdict_name(run->result->verdict));
    CLI_EACH (note, run->result->notes) cli_print_folded(to, "", 2, "%s", *note);
}
