#include "print/json.h"
#include "print/layout.h"
#include "process/clock.h"
#include "results/assumptions.h"
#include "results/verdict.h"
#include "run/messages.h"
#include "run/options.h"
#include "run/timeout.h"
#include "steps/load.h"

static void print_json(const cli_run *run, const bn_description *description)
{
    json_t *subsystems = json_array();
    CLI_EACH (subsystem, description->subsystems)
        json_array_append_new(subsystems, json_pack("{ss so so so so}", "id", subsystem->id, "inputs",
                                                    cli_json_strings(&subsystem->inputs), "controls",
                                                    cli_json_strings(&subsystem->controls), "outputs",
                                                    cli_json_strings(&subsystem->outputs), "parents",
                                                    cli_json_strings(&subsystem->parents)));
    json_t *object = json_pack("{so sb so}", "subsystems", subsystems, "complete", description->complete,
                               "reasons", cli_json_strings(&description->reasons));
    cli_json_add_model(object, run, description->vacuous);
    json_object_set_new(object, "assumptions_used", cli_json_assumptions(run));
    cli_print_json(object);
}

static void print_description(const cli_run *run, const bn_description *description)
{
    size_t count = description->subsystems.count;
    cli_print(stdout, "%s: valid, with %zu subsystem%s and %zu external input%s\n",
              eps_model_name(run->model), count, cli_plural(count), description->external_inputs,
              cli_plural(description->external_inputs));
    cli_print_caveats(stdout, run, description->vacuous);
    cli_print_assumptions(stdout, run);
    CLI_EACH (subsystem, description->subsystems) {
        cli_print(stdout, "\n%s: %zu input%s, %zu control%s\n", subsystem->id, subsystem->inputs.count,
                  cli_plural(subsystem->inputs.count), subsystem->controls.count,
                  cli_plural(subsystem->controls.count));
        if (subsystem->parents.count) cli_print_list(stdout, "  after", &subsystem->parents, "");
        cli_print_list(stdout, "  reads", &subsystem->inputs, "nothing");
        cli_print_list(stdout, "  sets", &subsystem->controls, "nothing");
    }
    cli_print(stdout, "\n%s\n",
              description->complete ? "The completeness theorem applies: --method paper decides this model."
                                    : "The completeness theorem does not apply, so --method paper may not "
                                      "decide this model; auto does.");
    CLI_EACH (reason, description->reasons) cli_print_folded(stdout, "  -", 4, "%s", *reason);
}

static cli_exit check(cli_run *run)
{
    cli_exit code = cli_load_network(run);
    if (code) return code;
    bn_limits limits = cli_limits(run);
    eps_model_lint(run->model, &limits, &run->messages);
    limits = cli_limits(run);
    bn_description *description = bn_network_describe(run->network, &limits, &run->messages);
    cli_deliver(run);
    cli_print_messages(run);
    if (cli_given(run, "json"))
        print_json(run, description);
    else
        print_description(run, description);
    bn_description_free(description);
    if (cli_timeout(run) <= 0 || cli_now() - run->started <= cli_timeout(run)) return CLI_YES;
    cli_print(stderr, "epsynth: time ran out, so these findings may be incomplete; try a longer --timeout\n");
    return CLI_UNDECIDED;
}

const cli_command cli_check = {
    .name = "check",
    .summary = "Validate a model and show its subsystems",
    .description =
        "Validates the model, warns of what is legal but unlikely to be meant, shows what each subsystem "
        "reads and sets, and says whether the completeness theorem applies.",
    .operands = {"MODEL"},
    .options = {cli_timeout_options, cli_json_options, cli_variation_options},
    .example = "check twin.xml",
    .run = check};
