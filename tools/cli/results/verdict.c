#include "verdict.h"

#include "interlocks.h"
#include "print/json.h"
#include "print/layout.h"
#include "run/messages.h"
#include "run/options.h"

#include <epsynth/json.h>
#include <stdlib.h>
#include <string.h>

void cli_print_list(FILE *to, const char *label, const bn_strings *items, const char *if_empty)
{
    char *all = cli_join(items, ", ");
    cli_print_folded(to, label, CLI_VALUE_COLUMN, "%s", items->count ? all : if_empty);
    free(all);
}

void cli_print_caveats(FILE *to, const cli_run *run, bool vacuous)
{
    if (vacuous) cli_print(to, "Vacuous: no scenario meets an assumption, so its guarantee means nothing.\n");
    if (!eps_model_has_default_contract(run->model)) return;
    bool replaced = cli_given(run, "assume") || cli_given(run, "max-failures");
    cli_print_folded(to, "", 0,
                     "The diagram has no contract, so the default contract is used: every bus is powered %s.",
                     replaced ? "under the assumption given" : "if each subsystem has a healthy feeder");
}

static size_t count_lines(const bn_controller *controller, bn_line_kind kind)
{
    size_t count = 0;
    CLI_EACH (line, controller->lines) count += line->kind == kind;
    return count;
}

/* A synthesised controller ends with the `let` lines of its contracts. */
static void print_contracts(FILE *to, const bn_controller *controller, const eps_model *model)
{
    enum { MOST_LETS_SHOWN = 20 };
    size_t rows = 0;
    CLI_EACH (contract, controller->contracts) {
        if (model && eps_table_line(model, contract->name)) {
            rows++;
            continue;
        }
        if (contract->name) cli_print_folded(to, "  contract", CLI_VALUE_COLUMN, "%s", contract->name);
        cli_print_folded(to, "  assume", CLI_VALUE_COLUMN, "%s", contract->assume);
        cli_print_folded(to, "  guarantee", CLI_VALUE_COLUMN, "%s", contract->guarantee);
    }
    if (rows)
        cli_print_folded(to, "  and", CLI_VALUE_COLUMN,
                         "%zu contract%s for rows of the table, in the protocol", rows, cli_plural(rows));
    size_t count = controller->lines.count, first = count;
    while (first && controller->lines.at[first - 1].kind == BN_LINE_LET) first--;
    if (count - first > MOST_LETS_SHOWN)
        cli_print_folded(to, "  where", CLI_VALUE_COLUMN, "the protocol defines %zu more names",
                         count - first);
    for (size_t i = first; i < count && count - first <= MOST_LETS_SHOWN; i++)
        cli_print_folded(to, "  where", CLI_VALUE_COLUMN, "%s = %s", controller->lines.at[i].id,
                         controller->lines.at[i].text);
}

static void print_interlocks(FILE *to, const bn_controller *controller)
{
    CLI_EACH (interlock, controller->interlocks) {
        char *closes = cli_join(&interlock->closes, ", "), *after = cli_join(&interlock->after, ", ");
        cli_print_folded(to, "  interlock", CLI_VALUE_COLUMN, "%s wait%s for %s", closes,
                         interlock->closes.count == 1 ? "s" : "", after);
        free(closes);
        free(after);
    }
}

void cli_print_controllers(FILE *to, const bn_protocol *protocol, const eps_model *model)
{
    CLI_EACH (controller, protocol->controllers) {
        size_t inputs = count_lines(controller, BN_LINE_INPUT),
               controls = count_lines(controller, BN_LINE_SET);
        cli_print(to, "\n%s: %zu input%s, %zu control%s\n", controller->id, inputs, cli_plural(inputs),
                  controls, cli_plural(controls));
        print_contracts(to, controller, model);
        print_interlocks(to, controller);
    }
}

void cli_print_scenario(FILE *to, const cli_run *run, const char *label, const bn_scenario *scenario)
{
    cli_print_list(to, label, scenario, eps_model_is_diagram(run->model) ? "no fault" : "every input false");
}

/* Several parts of one rule may each be shown as the whole of it. */
static bool is_repeat(const bn_result *result, const bn_conflict *conflict)
{
    for (const bn_conflict *earlier = result->conflict.at; earlier < conflict; earlier++)
        if (earlier->line == conflict->line && !strcmp(earlier->rule, conflict->rule)) return true;
    return false;
}

static void print_counterexample(FILE *to, const cli_run *run)
{
    const bn_result *result = run->result;
    cli_print(to, "\nNo setting of the controls survives this scenario%s:\n",
              result->smallest ? ", and none smaller is lost"
                               : " (the search for a smaller one was not finished)");
    cli_print_scenario(to, run, "  scenario", &result->counterexample);
    if (result->conflict.count)
        cli_print(to, result->conflict.count == 1 ? "\nThis cannot hold in it:\n"
                                                  : "\nThese cannot all hold in it:\n");
    cli_table table = {.align = "lll"};
    CLI_EACH (conflict, result->conflict) {
        if (is_repeat(result, conflict)) continue;
        cli_table_add(&table, "%s", conflict->rule);
        bool is_cell = eps_table_line(run->model, conflict->contract);
        if (conflict->line)
            cli_table_add(&table, "%s:%u", is_cell ? cli_text(run, "table") : run->arguments.operands[0],
                          conflict->line);
        else
            cli_table_add(&table, "built in");
        bool is_part = conflict->source && strcmp(conflict->source, conflict->rule) != 0;
        cli_table_add(&table, "%s%s", is_part ? "part of " : "", is_part ? conflict->source : "");
    }
    cli_table_print(to, &table, 2);
    cli_print(to, "\n");
    cli_print(
        to,
        result->outside_assumption
            ? "The scenario lies outside the assumption: only safety fails, and safety must hold there too.\n"
              "Relax one of these rules, or add a contactor that can meet it.\n"
            : "Rule the scenario out in the assumption, relax one of these rules, or add a path or a "
              "source.\n");
}

static void print_architecture(FILE *to, const cli_run *run)
{
    const bn_result *result = run->result;
    if (result->central == BN_REALIZABLE)
        cli_print(to, "\nOnly the architecture is at fault, since a central controller would do.\n");
    if (result->witnesses.count)
        cli_print(to, "\nNo distributed controllers survive all of these scenarios:\n");
    for (size_t i = 0; i < result->witnesses.count; i++) {
        char *label = cli_format("  scenario %zu ", i + 1);
        cli_print_scenario(to, run, label, &result->witnesses.at[i]);
        free(label);
    }
    CLI_EACH (confusion, result->confusions) {
        cli_print(to, "  %s cannot tell apart scenarios", confusion->controller);
        for (size_t i = 0, count = confusion->scenarios.count; i < count; i++)
            cli_print(to, "%s %zu", i && i + 1 == count ? " and" : (i ? "," : ""),
                      confusion->scenarios.at[i] + 1);
        cli_print(to, "\n");
    }
    if (result->sensors.count) cli_print(to, "\nAny one of these further readings makes it realizable:\n");
    CLI_EACH (sensor, result->sensors) cli_print(to, "  %s reads %s\n", sensor->controller, sensor->add);
    if (result->central != BN_REALIZABLE) return;
    if (!result->sensors_complete)
        cli_print(to, "\nNot every further reading was decided, so others may mend it.\n");
    else if (!result->sensors.count)
        cli_print(to, "\nNo single further reading mends it: add several, or merge controllers.\n");
}

static const char *goals_phrase(const cli_run *run)
{
    if (run->result->goals == BN_GOALS_ALL) return ", with all goals";
    if (run->result->goals == BN_GOALS_PARTIAL) return ", with partial goals";
    return eps_model_is_diagram(run->model) ? ", without goals" : "";
}

void cli_print_verdict(FILE *to, const cli_run *run)
{
    const bn_result *result = run->result;
    cli_print(to, "%s: %s\n", eps_model_name(run->model), bn_verdict_name(result->verdict));
    if (result->protocol)
        cli_print(to, "Found by method %s%s, and proved for all scenarios.\n", bn_method_name(result->method),
                  goals_phrase(run));
    else
        cli_print(to, "%s method %s.\n", result->verdict == BN_UNKNOWN ? "Undecided after" : "Proved by",
                  bn_method_name(result->method));
    cli_print_switching(to, run);
    cli_print_caveats(to, run, result->vacuous);
    CLI_EACH (note, result->notes) cli_print_folded(to, "  -", 4, "%s", *note);

    if (result->protocol) {
        cli_print_controllers(to, result->protocol, run->model);
        cli_print_wires(to, result->protocol);
    } else if (result->has_counterexample) {
        print_counterexample(to, run);
    } else if (result->verdict == BN_UNREALIZABLE) {
        print_architecture(to, run);
    } else {
        bool chosen = cli_method(run) != BN_AUTO;
        cli_print(to, "\nThis is not a no. Try %sa longer --timeout.\n", chosen ? "--method auto, or " : "");
    }
}

json_t *cli_json_result(const bn_result *result)
{
    bn_text text = {0};
    bn_result_write_json(&text, result);
    return cli_json_parse(&text);
}

void cli_json_add_model(json_t *object, const cli_run *run, bool vacuous)
{
    json_object_del(object, "vacuous"); /* so that it takes its place below */
    json_object_update_new(object,
                           json_pack("{so sb sb so}", "name", cli_json_string(eps_model_name(run->model)),
                                     "default_contract", eps_model_has_default_contract(run->model),
                                     "vacuous", vacuous, "warnings", cli_json_warnings(run)));
}
