/* A protocol as a distribution table. */
#include "eps/model/table.h"
#include "eps/write/tabulation.h"
#include <epsynth/export.h>
#include <epsynth/table.h>

static void add_heading(eps_tabulation *t)
{
    bn_text_add(t->out, "scenario");
    eps_add_next_cell(t, "failed");
    eps_add_next_cell(t, "signals");
    BN_EACH (part, t->circuit->diagram->parts)
        if (part->kind == EPS_BUS) eps_add_next_cell(t, part->id);
    bn_text_add(t->out, "\n");
}

static void add_to_list(bn_text *list, const char *id)
{
    if (list->count) bn_text_add(list, " ");
    bn_text_add_id(list, id);
}

/* Inoperative parts are among the faults of every row, but not in its name. */
static void add_scenario(eps_tabulation *t)
{
    const eps_diagram *diagram = t->circuit->diagram;
    bn_text name = {0}, failed = {0}, signals = {0};
    BN_EACH (event, t->scenario)
        add_to_list(*event < diagram->events->faults ? &failed : &signals,
                    eps_event_id(diagram->events, *event));
    bn_text_format(&name, "%s%s", failed.count ? failed.at : "", failed.count ? " failed" : "no fault");
    if (signals.count) bn_text_format(&name, " with %s", signals.at);
    BN_EACH (part, diagram->parts)
        if (part->inoperative) add_to_list(&failed, part->id);
    bn_export_cell(t->out, name.at);
    eps_add_next_cell(t, failed.count ? failed.at : "");
    eps_add_next_cell(t, signals.count ? signals.at : "");
    bn_text_free(&name);
    bn_text_free(&failed);
    bn_text_free(&signals);
}

/* A row in which the logic oscillates has no cells to give, and is written as a comment. */
static void add_row(eps_tabulation *t)
{
    const eps_diagram *diagram = t->circuit->diagram;
    bn_indices origins = {0};
    bn_text cell = {0};
    if (!t->steady) bn_text_format(t->out, "# does not settle%c", t->separator);
    add_scenario(t);
    for (uint32_t i = 0; t->steady && i < diagram->parts.count; i++) {
        if (diagram->parts.at[i].kind != EPS_BUS) continue;
        eps_circuit_origins(t->circuit, eps_output_terminal(i), &origins);
        cell.count = 0;
        eps_cell_spell(&cell, diagram, &origins);
        eps_add_next_cell(t, cell.at);
    }
    bn_text_add(t->out, "\n");
    bn_text_free(&cell);
    BN_RELEASE(origins);
}

bn_status eps_export_table_within(bn_text *out, const eps_model *model, const bn_protocol *protocol,
                                  unsigned order, char separator, const bn_limits *limits,
                                  bn_messages *messages)
{
    if (!separator || !strchr(",;\t", separator))
        return bn_error(messages, (bn_place){0}, "a table's separator is a comma, a semicolon or a tab");
    eps_tabulation t = {.out = out,
                        .separator = separator,
                        .without_stuck_closed = true,
                        .most_rows = EPS_MOST_TABLE_ROWS,
                        .limits = limits,
                        .add_heading = add_heading,
                        .add_row = add_row};
    return eps_tabulate(&t, model, protocol, order, messages);
}

bn_status eps_export_table(bn_text *out, const eps_model *model, const bn_protocol *protocol, unsigned order,
                           char separator, bn_messages *messages)
{
    return eps_export_table_within(out, model, protocol, order, separator, NULL, messages);
}
