/* A protocol against each cell of a distribution table. */
#include "eps/model/model.h"
#include "eps/model/table.h"
#include "eps/simulate/controllers.h"
#include "src/model/design.h"
#include <epsynth/table.h>

static void compare_row(eps_table_comparison *comparison, const eps_row *row, const eps_circuit *circuit,
                        bool steady)
{
    bn_indices origins = {0};
    BN_EACH (cell, row->cells) {
        eps_circuit_origins(circuit, eps_output_terminal(cell->bus), &origins);
        if (steady && (cell->any ? origins.count > 0 : eps_are_same(&origins, &cell->origins))) {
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

bn_status eps_table_compare(eps_table_comparison **out, const eps_model *model, const bn_protocol *protocol,
                            bn_messages *messages)
{
    eps_table_comparison *comparison = BN_NEW(eps_table_comparison, 1);
    bn_status status =
        model->diagram && model->diagram->table ? compare_rows(comparison, model, protocol, messages) : BN_OK;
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

void eps_table_set_aside_contracts(bn_protocol *protocol, const eps_model *model, bn_messages *messages)
{
    if (!model->diagram || !model->diagram->table) return;
    if (bn_protocol_check_variation(protocol, model->network, NULL)) return;
    size_t count = 0;
    BN_EACH (controller, protocol->controllers) {
        count += controller->contracts.count;
        bn_controller_drop_contracts(controller);
    }
    if (count)
        bn_warn(messages, (bn_place){protocol->file, 0},
                "its local contracts were not made for this table, so they are set aside, and the logic is "
                "judged as a whole");
}
