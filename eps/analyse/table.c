/* Logic, and the lack of any, judged in the words of a distribution table. */
#include "eps/model/table.h"
#include "eps/model/model.h"
#include "eps/simulate/controllers.h"
#include <epsynth/table.h>

static bool are_equal(const bn_indices *a, const bn_indices *b)
{
    return a->count == b->count && (!a->count || memcmp(a->at, b->at, a->count * sizeof *a->at) == 0);
}

static void compare_row(eps_table_comparison *comparison, const eps_row *row, const eps_circuit *circuit,
                        bool steady)
{
    bn_indices origins = {0};
    BN_EACH (cell, row->cells) {
        eps_circuit_origins(circuit, eps_output_terminal(cell->bus), &origins);
        if (steady && (cell->any ? origins.count > 0 : are_equal(&origins, &cell->origins))) {
            comparison->matched++;
            continue;
        }
        bn_text got = {0};
        if (steady) eps_cell_spell(&got, circuit->diagram, &origins);
        BN_PUSH(comparison->differences, {row->name, circuit->diagram->parts.at[cell->bus].id, cell->text,
                                          row->line, steady ? got.at : bn_copy("unsteady")});
    }
    BN_RELEASE(origins);
}

static bn_status compare_rows(eps_table_comparison *comparison, const eps_model *model,
                              const bn_protocol *protocol, bn_messages *messages)
{
    eps_circuit *circuit = eps_circuit_new(model->diagram);
    eps_controllers *controllers = eps_controllers_read(circuit, model->network, protocol, messages);
    bn_status status = controllers ? BN_OK : BN_ERR_INPUT;
    eps_event_set scenario = {0};
    BN_EACH (row, model->diagram->table->rows) {
        comparison->cells += row->cells.count;
        if (!controllers || eps_row_scenario(&scenario, row, model->diagram->events) != BN_NONE) {
            comparison->unchecked += row->cells.count;
            continue;
        }
        eps_circuit_enter(circuit, &scenario);
        eps_circuit_open_all(circuit);
        compare_row(comparison, row, circuit, eps_controllers_settle(controllers) == EPS_SETTLES);
    }
    BN_RELEASE(scenario);
    eps_controllers_free(controllers);
    eps_circuit_free(circuit);
    return status;
}

static const eps_table *table_of(const eps_model *model)
{
    return model->diagram ? model->diagram->table : NULL;
}

bn_status eps_table_compare(eps_table_comparison **out, const eps_model *model, const bn_protocol *protocol,
                            bn_messages *messages)
{
    eps_table_comparison *comparison = BN_NEW(eps_table_comparison, 1);
    bn_status status = table_of(model) ? compare_rows(comparison, model, protocol, messages) : BN_OK;
    if (status != BN_OK) eps_table_comparison_free(comparison);
    *out = status == BN_OK ? comparison : NULL;
    return status;
}

void eps_table_comparison_free(eps_table_comparison *comparison)
{
    if (!comparison) return;
    BN_EACH (difference, comparison->differences) free(difference->got);
    BN_RELEASE(comparison->differences);
    free(comparison);
}

static const eps_row *find_row(const eps_model *model, const char *contract)
{
    if (!contract || !table_of(model)) return NULL;
    BN_EACH (row, table_of(model)->rows)
        if (strcmp(row->name, contract) == 0) return row;
    return NULL;
}

unsigned eps_table_line(const eps_model *model, const char *contract)
{
    const eps_row *row = find_row(model, contract);
    return row ? row->line : 0;
}

static void restate_conflict(bn_conflict *conflict, const eps_model *model)
{
    const eps_diagram *diagram = model->diagram;
    const eps_row *row = find_row(model, conflict->contract);
    for (size_t i = 0; row && i < row->cells.count; i++) {
        if (strcmp(eps_row_contract(diagram, row)->guarantee.at[i].text, conflict->source) != 0) continue;
        free(conflict->rule);
        free(conflict->source);
        conflict->rule =
            bn_format("%s = %s", diagram->parts.at[row->cells.at[i].bus].id, row->cells.at[i].text);
        conflict->source = bn_format("row '%s' at %s:%u", row->name, diagram->table->file, row->line);
        return;
    }
}

/* Several conjuncts of one cell may be in the conflict, one after the other. */
static void merge_repeats(bn_result *result)
{
    size_t kept = 0;
    BN_EACH (conflict, result->conflict) {
        const bn_conflict *last = kept ? &result->conflict.at[kept - 1] : NULL;
        if (last && strcmp(last->rule, conflict->rule) == 0 && strcmp(last->source, conflict->source) == 0) {
            free(conflict->rule);
            free(conflict->source);
            free(conflict->contract);
        } else {
            result->conflict.at[kept++] = *conflict;
        }
    }
    result->conflict.count = kept;
}

static void name_witness(bn_result *result, size_t witness, const eps_diagram *diagram)
{
    eps_event_set wanted = {0}, scenario = {0};
    BN_EACH (fact, result->witnesses.at[witness])
        eps_scenario_read(&wanted, diagram->events, *fact, (bn_place){0}, NULL);
    BN_EACH (row, diagram->table->rows)
        if (eps_row_scenario(&scenario, row, diagram->events) == BN_NONE && are_equal(&scenario, &wanted))
            BN_PUSH(result->notes, bn_format("Scenario %zu is row '%s' at %s:%u.", witness + 1, row->name,
                                             diagram->table->file, row->line));
    BN_RELEASE(wanted);
    BN_RELEASE(scenario);
}

void eps_table_restate(bn_result *result, const eps_model *model)
{
    if (!table_of(model)) return;
    BN_EACH (conflict, result->conflict) restate_conflict(conflict, model);
    merge_repeats(result);
    for (size_t i = 0; i < result->witnesses.count; i++) name_witness(result, i, model->diagram);
}
