#include "row.h"

#include "print/json.h"
#include "results/risk.h"
#include "run/flags.h"
#include "run/options.h"
#include "run/timeout.h"

#include <epsynth/sweep.h>
#include <stdlib.h>
#include <string.h>

static json_t *outcome_of(const char *verdict, const char *central, json_t *counterexample, bool vacuous,
                          const char *note)
{
    return json_pack("{s:s,s:s,s:o,s:b,s:o}", "verdict", verdict, "central", central, "counterexample",
                     counterexample, "vacuous", vacuous, "note", cli_json_string(note));
}

json_t *cli_outcome_failed(const char *verdict, const char *note)
{
    return outcome_of(verdict, bn_verdict_name(BN_UNKNOWN), json_null(), false, note);
}

bool cli_outcome_is_decided(const json_t *outcome)
{
    const json_t *contracts = json_object_get(outcome, "contracts");
    for (size_t i = 0; i < json_array_size(contracts); i++) {
        const json_t *contract = json_array_get(contracts, i);
        if (json_is_null(json_object_get(contract, "probability")) ||
            json_is_null(json_object_get(json_object_get(contract, "target"), "met")))
            return false;
    }
    const char *verdict = json_string_value(json_object_get(outcome, "verdict"));
    return strstr(verdict, "realizable") || !strcmp(verdict, "vacuous");
}

static char *last_error(const bn_messages *messages)
{
    const char *text = "no reason was given";
    CLI_EACH (message, *messages)
        if (message->severity == BN_ERROR) text = message->text;
    return cli_with_flags(text);
}

static json_t *contracts_json(const eps_exploration *exploration)
{
    json_t *contracts = json_array();
    CLI_EACH (contract, exploration->contracts) {
        json_t *object = json_pack("{s:o}", "name", cli_json_string(contract->name));
        cli_json_add_chance(object, &contract->best, &contract->best_risk);
        cli_json_add_target(object, &contract->best_risk.target);
        json_array_append_new(contracts, object);
    }
    return contracts;
}

json_t *cli_outcome_find(cli_run *run, const eps_variation *variation)
{
    bn_synthesis_options options = {.method = cli_method(run), .limits.timeout = cli_timeout(run)};
    eps_sweep_row *row = NULL;
    eps_explore_options chances = {
        .has_hours = true, .hours = cli_number(run, "hours", 0), .signals = cli_text(run, "signal")};
    if (eps_sweep_row_explore(&row, run->model, variation, &options,
                              cli_given(run, "hours") ? &chances : NULL, &run->messages) != BN_OK) {
        char *note = last_error(&run->messages);
        json_t *failed = cli_outcome_failed("error", note);
        free(note);
        return failed;
    }
    json_t *outcome =
        outcome_of(eps_sweep_row_verdict_name(row), bn_verdict_name(row->central),
                   row->has_counterexample ? cli_json_strings(&row->counterexample) : json_null(),
                   row->vacuous, row->note);
    if (row->exploration) json_object_set_new(outcome, "contracts", contracts_json(row->exploration));
    eps_sweep_row_free(row);
    return outcome;
}

static void print_cell(const char *text)
{
    bn_text cell = {0};
    bn_export_cell(&cell, text ? text : "");
    cli_print(stdout, ",%s", cell.at);
    bn_text_free(&cell);
}

static void print_scenario_cell(const json_t *scenario)
{
    bn_strings faults = {0};
    for (size_t i = 0; i < json_array_size(scenario); i++)
        bn_strings_add(&faults, json_string_value(json_array_get(scenario, i)));
    char *text = cli_join(&faults, " ");
    print_cell(json_is_array(scenario) && !faults.count ? "no fault" : text);
    free(text);
    bn_strings_free(&faults);
}

void cli_print_row_heading(const cli_grid *grid)
{
    cli_print(stdout, "row");
    for (size_t a = 0; a < CLI_AXES; a++)
        if (grid->axes[a].values.count) print_cell(cli_axis_names[a]);
    cli_print(stdout, ",verdict,central,counterexample,note,seconds");
    CLI_EACH (name, grid->assessed) {
        char *chance = cli_format("chance: %s", *name), *target = cli_format("target: %s", *name);
        print_cell(chance);
        print_cell(target);
        free(chance);
        free(target);
    }
    cli_print(stdout, "\n");
}

/* A row that failed has no contracts. */
static void print_contract_cells(const json_t *contract)
{
    if (!contract) {
        cli_print(stdout, ",unknown,unknown");
        return;
    }
    const json_t *bounds = json_object_get(contract, "probability_bounds");
    const json_t *low = bounds ? json_array_get(bounds, 0) : json_object_get(contract, "probability");
    const json_t *met = json_object_get(json_object_get(contract, "target"), "met");
    char *chance = cli_chance_text(json_real_value(low), json_real_value(json_array_get(bounds, 1)), !bounds,
                                   json_array_size(json_object_get(contract, "rates_missing")));
    eps_target_verdict verdict = json_is_true(met)    ? EPS_TARGET_MET
                                 : json_is_false(met) ? EPS_TARGET_MISSED
                                                      : EPS_TARGET_UNKNOWN;
    print_cell(chance);
    print_cell(met ? eps_target_verdict_name(verdict) : "");
    free(chance);
}

static void print_csv(const cli_grid *grid, const json_t *row)
{
    cli_print(stdout, "%" JSON_INTEGER_FORMAT, json_integer_value(json_object_get(row, "row")));
    for (size_t a = 0; a < CLI_AXES; a++) {
        const json_t *value = json_object_get(json_object_get(row, "variation"), cli_axis_names[a]);
        if (json_is_integer(value)) cli_print(stdout, ",%" JSON_INTEGER_FORMAT, json_integer_value(value));
        if (json_is_string(value)) print_cell(json_string_value(value));
    }
    print_cell(json_string_value(json_object_get(row, "verdict")));
    print_cell(json_string_value(json_object_get(row, "central")));
    print_scenario_cell(json_object_get(row, "counterexample"));
    print_cell(json_string_value(json_object_get(row, "note")));
    cli_print(stdout, ",%.3f", json_real_value(json_object_get(row, "seconds")));
    for (size_t i = 0; i < grid->assessed.count; i++)
        print_contract_cells(json_array_get(json_object_get(row, "contracts"), i));
    cli_print(stdout, "\n");
}

void cli_print_row(const cli_run *run, const cli_grid *grid, size_t point, json_t *outcome)
{
    json_t *row =
        json_pack("{s:I,s:o}", "row", (json_int_t)point + 1, "variation", cli_grid_json(grid, point));
    json_object_update(row, outcome);
    if (cli_given(run, "json")) {
        cli_print_json_line(row);
        return;
    }
    print_csv(grid, row);
    json_decref(row);
}
