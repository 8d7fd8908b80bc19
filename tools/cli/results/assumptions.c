#include "assumptions.h"

#include "print/layout.h"

void cli_print_assumptions(FILE *to, const cli_run *run)
{
    bn_strings contracts = {0}, assumptions = {0};
    eps_model_assumptions_used(&contracts, &assumptions, run->model);
    if (contracts.count) cli_print(to, "\nWith the inoperative parts left out, what is assumed is:\n");
    for (size_t i = 0; i < contracts.count; i++)
        cli_print_folded(to, "  -", 4, "%s: %s", contracts.at[i],
                         assumptions.at[i] ? assumptions.at[i] : "(too long to show)");
    bn_strings_free(&contracts);
    bn_strings_free(&assumptions);
}

json_t *cli_json_assumptions(const cli_run *run)
{
    bn_strings contracts = {0}, assumptions = {0};
    eps_model_assumptions_used(&contracts, &assumptions, run->model);
    json_t *used = contracts.count ? json_array() : json_null();
    for (size_t i = 0; i < contracts.count; i++)
        json_array_append_new(
            used, json_pack("{ss ss?}", "contract", contracts.at[i], "assume", assumptions.at[i]));
    bn_strings_free(&contracts);
    bn_strings_free(&assumptions);
    return used;
}
