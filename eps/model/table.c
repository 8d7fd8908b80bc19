#include "eps/model/table.h"

void eps_table_free(eps_table *table)
{
    if (!table || --table->owners) return;
    BN_EACH (row, table->rows) {
        BN_EACH (cell, row->cells) {
            free(cell->text);
            BN_RELEASE(cell->origins);
        }
        free(row->name);
        BN_RELEASE(row->failed);
        BN_RELEASE(row->signals);
        BN_RELEASE(row->cells);
    }
    BN_RELEASE(table->rows);
    free(table->file);
    free(table);
}

eps_table *eps_table_withdraw(eps_diagram *diagram)
{
    eps_table *table = diagram->table;
    for (size_t i = 0; table && i < table->rows.count; i++) eps_contract_free(&BN_POP(diagram->contracts));
    diagram->table = NULL;
    return table;
}

const eps_contract *eps_row_contract(const eps_diagram *diagram, const eps_row *row)
{
    size_t first = diagram->contracts.count - diagram->table->rows.count;
    return &diagram->contracts.at[first + (size_t)(row - diagram->table->rows.at)];
}

static bool fails_by_cause(const eps_row *row, const eps_part *part)
{
    BN_EACH (cause, part->causes)
        if (bn_indices_contain(&row->failed, *cause)) return true;
    return false;
}

uint32_t eps_row_scenario(eps_event_set *out, const eps_row *row, const eps_events *events)
{
    const eps_diagram *diagram = events->diagram;
    out->count = 0;
    BN_EACH (index, row->failed) {
        const eps_part *part = &diagram->parts.at[*index];
        uint32_t event =
            eps_event_of(events, eps_is_contactor(part) ? EPS_MODE_STUCK_OPEN : EPS_MODE_FAILED, *index);
        if (event < events->faults)
            BN_PUSH(*out, event);
        else if (!part->inoperative && !fails_by_cause(row, part))
            return *index;
    }
    for (uint32_t i = 0; i < diagram->parts.count; i++) {
        const eps_part *part = &diagram->parts.at[i];
        if (part->inoperative && !eps_is_cause(part) && !bn_indices_contain(&row->failed, i) &&
            !fails_by_cause(row, part))
            return i;
    }
    BN_EACH (signal, row->signals) BN_PUSH(*out, eps_event_of(events, EPS_MODE_SIGNAL, *signal));
    return BN_NONE;
}

void eps_cell_spell(bn_text *out, const eps_diagram *diagram, const bn_indices *origins)
{
    if (!origins->count) bn_text_add(out, "-");
    BN_EACH (origin, *origins) {
        if (origin > origins->at) bn_text_add(out, "+");
        bn_text_add_id(out, diagram->parts.at[*origin].id);
    }
}
