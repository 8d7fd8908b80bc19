#include "size.h"

#include <stdlib.h>

#include "print/layout.h"
#include "results/loads.h"
#include "results/verdict.h"
#include "run/messages.h"
#include "run/options.h"
#include "run/timeout.h"

static json_t *json_sizing(const cli_run *run, const eps_sizing *sizing)
{
    const bn_result *refusal = sizing->refusal;
    bool known = sizing->verdict == BN_REALIZABLE, open = sizing->verdict == BN_UNKNOWN;
    json_t *scenario =
        refusal && refusal->has_counterexample ? cli_json_strings(&refusal->counterexample) : NULL;
    return json_pack("{so ss so? ss so? so? so? so? so}", "ids", cli_json_strings(&sizing->ids), "verdict",
                     bn_verdict_name(sizing->verdict), "rating", known ? json_real(sizing->rating) : NULL,
                     "unit", sizing->unit, "scenario", scenario, "at_least",
                     open ? json_real(sizing->at_least) : NULL, "at_most",
                     open && sizing->has_rating ? json_real(sizing->rating) : NULL, "refusal",
                     refusal ? cli_json_result(refusal) : NULL, "warnings", cli_json_warnings(run));
}

static void print_refusal(const cli_run *run, const bn_result *refusal)
{
    if (refusal->has_counterexample) cli_print_scenario(stdout, run, "  scenario", &refusal->counterexample);
    CLI_EACH (conflict, refusal->conflict)
        cli_print_folded(stdout, conflict == refusal->conflict.at ? "  conflict" : "", CLI_VALUE_COLUMN, "%s",
                         conflict->rule);
    CLI_EACH (witness, refusal->witnesses)
        if (!refusal->has_counterexample) cli_print_scenario(stdout, run, "  scenario", witness);
    if (refusal->central == BN_REALIZABLE)
        cli_print(stdout, "The cause is the architecture: one controller that reads everything would do.\n");
}

static void print_sizing(const cli_run *run, const eps_sizing *sizing)
{
    char *ids = cli_join(&sizing->ids, ", "), *rating = cli_format_power(sizing->rating, sizing->unit);
    char *at_least = cli_format_power(sizing->at_least, sizing->unit);
    char *refused = cli_format_power(sizing->refused, sizing->unit);
    if (sizing->verdict == BN_REALIZABLE) {
        cli_print(stdout, "Smallest rating of %s: %s\n", ids, rating);
        cli_print(stdout,
                  "It meets the contracts with no margin. Buses that they do not guarantee may be shed.\n");
    } else if (sizing->verdict == BN_UNREALIZABLE) {
        cli_print(stdout, "No rating of %s makes the contracts realizable.\n", ids);
    } else {
        cli_print(stdout, "Smallest rating of %s: unknown\nIt is at least %s, if there is one.\n", ids,
                  at_least);
        if (sizing->has_rating) cli_print(stdout, "%s will do, but a smaller one may too.\n", rating);
        cli_print(stdout, "Try %sa longer --timeout.\n",
                  cli_method(run) != BN_AUTO ? "--method auto, or " : "");
    }
    if (sizing->refusal) {
        cli_print(stdout, "\nAt %s they are unrealizable:\n", refused);
        print_refusal(run, sizing->refusal);
    }
    free(ids);
    free(rating);
    free(at_least);
    free(refused);
}

cli_exit cli_size_parts(cli_run *run)
{
    eps_sizing *sizing = NULL;
    bn_synthesis_options options = cli_synthesis(run);
    cli_exit code =
        cli_exit_for(eps_size(&sizing, run->model, cli_text(run, "size"), &options, &run->messages));
    if (code) return code;
    cli_deliver(run);
    cli_print_messages(run);
    if (cli_given(run, "json"))
        cli_print_json(json_sizing(run, sizing));
    else
        print_sizing(run, sizing);
    code = cli_exit_for_verdict(sizing->verdict);
    eps_sizing_free(sizing);
    return code;
}
