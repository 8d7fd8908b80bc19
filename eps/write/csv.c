/* A protocol as a table of scenarios. */
#include "eps/model/model.h"
#include "eps/simulate/circuit.h"
#include <epsynth/export.h>
#include <epsynth/simulation.h>

#define MAX_ROWS 1000000

/* A fault or a signal. */
typedef struct {
    bool *flag;
    const char *function, *id;
} toggle;

typedef struct {
    bn_text *out;
    eps_circuit *circuit;
    const bn_logic *logic;
    BN_LIST(toggle) toggles; /* the faults, then the signals */
    size_t faults;
} table;

static void add_cell(bn_text *out, const char *before, const char *text)
{
    bn_text_add(out, before);
    bn_export_cell(out, text);
}

static void add_row(table *t)
{
    const eps_circuit *c = t->circuit;
    const eps_part *parts = c->diagram->parts.at;
    bn_text cell = {0};
    eps_circuit_run(t->circuit, t->logic);
    BN_EACH (one, t->toggles)
        if (*one->flag)
            bn_text_format(&cell, "%s%s%s%s", cell.count ? " " : "", one->function, one->id,
                           *one->function ? ")" : "");
    add_cell(t->out, "", cell.count ? cell.at : "");
    for (uint32_t i = 0; i < c->diagram->parts.count; i++)
        if (parts[i].kind == EPS_CONTACTOR)
            add_cell(t->out, ",", eps_circuit_is(c, EPS_CLOSED, i) ? "closed" : "open");
    for (uint32_t i = 0; i < c->diagram->parts.count; i++) {
        if (parts[i].kind != EPS_BUS) continue;
        cell.count = 0;
        for (uint32_t f = eps_circuit_feeder(c, eps_output_terminal(i)); f != BN_NONE;
             f = c->parts[f].next_feeder)
            bn_text_format(&cell, "%s%s", cell.count ? " " : "", parts[f].id);
        add_cell(t->out, ",", cell.count ? cell.at : "");
    }
    bn_text_add(t->out, "\n");
    bn_text_free(&cell);
}

/* The rows with `more` further faults from `first` on. */
static void add_rows(table *t, size_t first, size_t more)
{
    size_t signals = t->circuit->diagram->signals.count;
    for (size_t setting = 0; !more && setting < (size_t)1 << signals; setting++) {
        for (size_t i = 0; i < signals; i++) t->circuit->signals[i] = setting >> i & 1;
        add_row(t);
    }
    for (size_t i = first; more && i < t->faults && i < t->toggles.count; i++) {
        if (i && t->toggles.at[i - 1].id == t->toggles.at[i].id && *t->toggles.at[i - 1].flag)
            continue; /* not both ways */
        *t->toggles.at[i].flag = true;
        add_rows(t, i + 1, more - 1);
        *t->toggles.at[i].flag = false;
    }
}

static void list_toggles(table *t)
{
    const eps_diagram *diagram = t->circuit->diagram;
    for (size_t i = 0; i < diagram->parts.count; i++) {
        const eps_part *part = &diagram->parts.at[i];
        if (part->fails) BN_PUSH(t->toggles, {&t->circuit->parts[i].failed, "failed(", part->id});
        if (part->sticks_open)
            BN_PUSH(t->toggles, {&t->circuit->parts[i].stuck_open, "stuck_open(", part->id});
        if (part->sticks_closed)
            BN_PUSH(t->toggles, {&t->circuit->parts[i].stuck_closed, "stuck_closed(", part->id});
    }
    t->faults = t->toggles.count;
    for (size_t i = 0; i < diagram->signals.count; i++)
        BN_PUSH(t->toggles, {&t->circuit->signals[i], "", diagram->signals.at[i].id});
}

static bool fits(const table *t, unsigned order)
{
    double ways = 1, rows = 1;
    for (size_t k = 1; k <= order && k <= t->faults && rows <= MAX_ROWS; k++)
        rows += ways = ways * (double)(t->faults - k + 1) / (double)k;
    for (size_t i = t->faults; i < t->toggles.count && rows <= MAX_ROWS; i++) rows *= 2;
    return rows <= MAX_ROWS;
}

bn_status eps_export_csv(bn_text *out, eps_model *model, const bn_protocol *protocol, unsigned order,
                         bn_messages *messages)
{
    const eps_diagram *diagram = model->diagram;
    if (!diagram)
        return bn_error(messages, (bn_place){model->network->file, 0}, "only a diagram can be tabulated");
    bn_logic *logic = NULL;
    bn_status status = bn_logic_bind(&logic, eps_model_network(model, messages), protocol, true, messages);
    table t = {.out = out, .circuit = eps_circuit_new(diagram), .logic = logic};
    list_toggles(&t);
    if (status == BN_OK && !fits(&t, order))
        status = bn_error(messages, (bn_place){diagram->file, 0},
                          "the table would pass the limit of 1,000,000 rows; lower --order");
    if (status == BN_OK) {
        bn_text_add(out, "scenario");
        for (int buses = 0; buses < 2; buses++)
            BN_EACH (part, diagram->parts)
                if (part->kind == (buses ? EPS_BUS : EPS_CONTACTOR)) add_cell(out, ",", part->id);
        bn_text_add(out, "\n");
        for (size_t faults = 0; faults <= order && faults <= t.faults; faults++) add_rows(&t, 0, faults);
    }
    BN_RELEASE(t.toggles);
    eps_circuit_free(t.circuit);
    bn_logic_free(logic);
    return status;
}
