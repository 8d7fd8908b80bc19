/* A no from synthesis, in the words of a distribution table. */
#include "eps/model/model.h"
#include "eps/model/table.h"
#include "src/model/network.h"
#include "src/solve/sat.h"
#include <epsynth/table.h>

#define BUDGET 5000000

static const eps_row *find_row(const eps_diagram *diagram, const char *contract)
{
    if (!contract || !diagram || !diagram->table) return NULL;
    BN_EACH (row, diagram->table->rows)
        if (strcmp(row->name, contract) == 0) return row;
    return NULL;
}

unsigned eps_table_line(const eps_model *model, const char *contract)
{
    const eps_row *row = find_row(model->diagram, contract);
    return row ? row->line : 0;
}

/* Lists a formula for each entry of the conflict: a whole cell for a part of one. False if one is in words.
 */
static bool list_formulas(bn_lits *out, bn_network *network, const eps_diagram *diagram,
                          const bn_result *result)
{
    BN_EACH (conflict, result->conflict) {
        const char *text = find_row(diagram, conflict->contract) ? conflict->source : conflict->rule;
        bn_scope scope = {network->aig, bn_network_resolve, network};
        bn_lit formula = BN_TRUE;
        if (bn_expression_read(&formula, text, (bn_place){0}, &scope, NULL) != BN_OK) return false;
        BN_PUSH(*out, bn_network_flatten(network, formula));
    }
    return true;
}

/* A conflict is minimal among conjuncts, yet a whole cell says more than the conjuncts of it that are there,
 * and may make other entries needless. This clears their marks. */
static void mark_needless(bool *needed, const eps_model *model, const eps_row *row, const bn_result *result)
{
    bn_network *network = bn_network_working_copy(model->network);
    size_t contract = (size_t)(eps_row_contract(model->diagram, row) - model->diagram->contracts.at);
    bn_lits formulas = {0}, core = {0};
    bn_work work;
    bn_work_start(&work, NULL);
    bn_work_allow(&work, BUDGET);
    bool known = list_formulas(&formulas, network, model->diagram, result);
    bn_sat *sat = bn_sat_new(network->aig, &work);
    bn_sat_require(sat, bn_and(network->aig, network->domain, network->contracts.at[contract].assumption));
    if (known && bn_sat_solve(sat, formulas.at, formulas.count) == BN_NO) {
        bn_indices_append(&core, &formulas);
        bn_sat_minimise_core(sat, NULL, &core);
        for (size_t i = 0; i < formulas.count; i++) needed[i] = bn_indices_contain(&core, formulas.at[i]);
    }
    bn_sat_free(sat);
    BN_RELEASE(formulas);
    BN_RELEASE(core);
    bn_network_free(network);
}

static void name_cell(bn_conflict *conflict, const eps_diagram *diagram)
{
    const eps_row *row = find_row(diagram, conflict->contract);
    for (size_t i = 0; row && i < row->cells.count; i++) {
        if (strcmp(eps_row_contract(diagram, row)->guarantee.at[i].text, conflict->source) != 0) continue;
        free(conflict->rule);
        free(conflict->source);
        conflict->rule =
            bn_format("%s = %s", diagram->parts.at[row->cells.at[i].bus].id, row->cells.at[i].text);
        conflict->source = bn_format("row '%s' of the table", row->name);
        conflict->line = row->line;
        return;
    }
}

static void restate_conflict(bn_result *result, const eps_model *model, const eps_row *row)
{
    bool *needed = BN_NEW(bool, result->conflict.count);
    size_t kept = 0;
    for (size_t i = 0; i < result->conflict.count; i++) needed[i] = true;
    mark_needless(needed, model, row, result);
    for (size_t i = 0; i < result->conflict.count; i++) {
        bn_conflict *conflict = &result->conflict.at[i];
        name_cell(conflict, model->diagram);
        bool repeats = kept && strcmp(result->conflict.at[kept - 1].rule, conflict->rule) == 0;
        if (needed[i] && !repeats) {
            result->conflict.at[kept++] = *conflict;
            continue;
        }
        free(conflict->rule);
        free(conflict->source);
        free(conflict->contract);
    }
    result->conflict.count = kept;
    free(needed);
}

static void name_witness(bn_result *result, size_t witness, const eps_diagram *diagram)
{
    eps_event_set wanted = {0}, scenario = {0};
    BN_EACH (fact, result->witnesses.at[witness])
        eps_scenario_read(&wanted, diagram->events, *fact, (bn_place){0}, NULL);
    BN_EACH (row, diagram->table->rows)
        if (eps_row_scenario(&scenario, row, diagram->events) == BN_NONE && eps_are_same(&scenario, &wanted))
            BN_PUSH(result->notes, bn_format("Scenario %zu is row '%s' at %s:%u.", witness + 1, row->name,
                                             diagram->table->file, row->line));
    BN_RELEASE(wanted);
    BN_RELEASE(scenario);
}

void eps_table_restate(bn_result *result, const eps_model *model)
{
    if (!model->diagram || !model->diagram->table) return;
    const eps_row *row = NULL;
    BN_EACH (conflict, result->conflict)
        if (!row) row = find_row(model->diagram, conflict->contract);
    if (row) restate_conflict(result, model, row);
    for (size_t i = 0; i < result->witnesses.count; i++) name_witness(result, i, model->diagram);
}
