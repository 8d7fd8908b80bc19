/* A protocol as a table of scenarios. */
#include "eps/model/model.h"
#include "eps/simulate/controllers.h"
#include <epsynth/export.h>
#include <epsynth/simulation.h>

#define MAX_ROWS 1000000

typedef struct {
    bn_text *out;
    eps_circuit *circuit;
    eps_controllers *controllers;
    bool feedback; /* so a last column says that each row starts cold, and whether it settles */
    eps_event_set scenario;
} table;

static void add_cell(bn_text *out, const char *before, const char *text)
{
    bn_text_add(out, before);
    bn_export_cell(out, text);
}

static void add_row(table *t)
{
    eps_circuit *c = t->circuit;
    const eps_part *parts = c->diagram->parts.at;
    bn_text cell = {0};
    eps_circuit_enter(c, &t->scenario);
    if (t->feedback) eps_circuit_open_all(c);
    const char *unsteady = eps_controllers_settle(t->controllers) == EPS_SETTLES ? NULL : "unsteady";
    eps_scenario_spell(&cell, c->diagram->events, &t->scenario, " ");
    add_cell(t->out, "", cell.at);
    for (uint32_t i = 0; i < c->diagram->parts.count; i++) {
        if (parts[i].kind != EPS_CONTACTOR) continue;
        add_cell(t->out, ",", unsteady ? unsteady : eps_circuit_is(c, EPS_CLOSED, i) ? "closed" : "open");
    }
    for (uint32_t i = 0; i < c->diagram->parts.count; i++) {
        if (parts[i].kind != EPS_BUS) continue;
        cell.count = 0;
        for (uint32_t f = eps_circuit_feeder(c, eps_output_terminal(i)); f != BN_NONE;
             f = c->parts[f].next_feeder)
            bn_text_format(&cell, "%s%s", cell.count ? " " : "", parts[f].id);
        add_cell(t->out, ",", unsteady ? unsteady : cell.count ? cell.at : "");
    }
    if (t->feedback) add_cell(t->out, ",", unsteady ? "does not settle" : "settles");
    bn_text_add(t->out, "\n");
    bn_text_free(&cell);
}

/* The rows with `more` further faults from `first` on. */
static void add_rows(table *t, uint32_t first, size_t more)
{
    const eps_events *events = t->circuit->diagram->events;
    size_t faults = t->scenario.count;
    for (size_t setting = 0; !more && setting < eps_count_settings(events); setting++) {
        eps_scenario_add_setting(&t->scenario, events, setting);
        add_row(t);
        t->scenario.count = faults;
    }
    for (uint32_t fault = first; more && fault < events->faults; fault++) {
        if (bn_indices_contain(&t->scenario, events->rows.at[fault].excludes)) continue;
        BN_PUSH(t->scenario, fault);
        add_rows(t, fault + 1, more - 1);
        t->scenario.count = faults;
    }
}

static bool fits(const eps_events *events, unsigned order)
{
    double ways = 1, rows = 1;
    for (size_t k = 1; k <= order && k <= events->faults && rows <= MAX_ROWS; k++)
        rows += ways = ways * (double)(events->faults - k + 1) / (double)k;
    return rows * (double)eps_count_settings(events) <= MAX_ROWS;
}

static void add_heading(const table *t)
{
    bn_text_add(t->out, "scenario");
    for (int buses = 0; buses < 2; buses++)
        BN_EACH (part, t->circuit->diagram->parts)
            if (part->kind == (buses ? EPS_BUS : EPS_CONTACTOR)) add_cell(t->out, ",", part->id);
    bn_text_add(t->out, t->feedback ? ",from cold\n" : "\n");
}

bn_status eps_export_csv(bn_text *out, eps_model *model, const bn_protocol *protocol, unsigned order,
                         bn_messages *messages)
{
    const eps_diagram *diagram = model->diagram;
    if (!diagram)
        return bn_error(messages, (bn_place){model->network->file, 0}, "only a diagram can be tabulated");
    table t = {.out = out, .circuit = eps_circuit_new(diagram)};
    const eps_events *events = diagram->events;
    t.controllers = eps_controllers_read(t.circuit, model->network, protocol, messages);
    t.feedback = t.controllers && eps_controllers_have_feedback(t.controllers);
    bn_status status = t.controllers ? BN_OK : BN_ERR_INPUT;
    if (t.feedback)
        bn_warn(messages, (bn_place){protocol->file, 0},
                "this logic has feedback, and every row starts cold, with all contactors commanded open; "
                "after other scenarios it may act otherwise, which a simulation with `earlier` shows");
    if (status == BN_OK && fits(events, order)) {
        add_heading(&t);
        for (size_t faults = 0; faults <= order && faults <= events->faults; faults++)
            add_rows(&t, 0, faults);
    } else if (status == BN_OK) {
        status = bn_error(messages, (bn_place){diagram->file, 0},
                          "the table would pass the limit of 1,000,000 rows; lower `order`");
    }
    BN_RELEASE(t.scenario);
    eps_controllers_free(t.controllers);
    eps_circuit_free(t.circuit);
    return status;
}
