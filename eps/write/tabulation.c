#include "eps/write/tabulation.h"

#include <epsynth/export.h>

void eps_add_next_cell(eps_tabulation *t, const char *text)
{
    bn_text_append(t->out, &t->separator, 1);
    if (strcmp(text, "-") == 0) /* alone it is no formula, and needs no apostrophe */
        bn_text_add(t->out, text);
    else
        bn_export_cell(t->out, text);
}

/* The rows with `more` further faults from `first` on. */
static void add_rows(eps_tabulation *t, size_t first, size_t more)
{
    const eps_events *events = t->circuit->diagram->events;
    size_t faults = t->scenario.count;
    for (size_t setting = 0; !more && setting < eps_count_settings(events); setting++) {
        eps_scenario_add_setting(&t->scenario, events, setting);
        eps_circuit_enter(t->circuit, &t->scenario);
        if (t->feedback) eps_circuit_open_all(t->circuit);
        t->steady = eps_controllers_settle(t->controllers) == EPS_SETTLES;
        t->add_row(t);
        t->scenario.count = faults;
    }
    for (size_t i = first; more && i < t->faults.count; i++) {
        if (bn_indices_contain(&t->scenario, events->rows.at[t->faults.at[i]].excludes)) continue;
        BN_PUSH(t->scenario, t->faults.at[i]);
        add_rows(t, i + 1, more - 1);
        t->scenario.count = faults;
    }
}

static bool fits(const eps_tabulation *t, unsigned order)
{
    double ways = 1, rows = 1, most = (double)t->most_rows;
    for (size_t k = 1; k <= order && k <= t->faults.count && rows <= most; k++)
        rows += ways = ways * (double)(t->faults.count - k + 1) / (double)k;
    return rows * (double)eps_count_settings(t->circuit->diagram->events) <= most;
}

static char *with_commas(size_t number)
{
    if (number < 1000) return bn_format("%zu", number);
    char *thousands = with_commas(number / 1000), *whole = bn_format("%s,%03zu", thousands, number % 1000);
    free(thousands);
    return whole;
}

bn_status eps_tabulate(eps_tabulation *t, const eps_model *model, const bn_protocol *protocol, unsigned order,
                       bn_messages *messages)
{
    const eps_diagram *diagram = model->diagram;
    if (!diagram)
        return bn_error(messages, (bn_place){model->network->file, 0}, "only a diagram can be tabulated");
    for (uint32_t fault = 0; fault < diagram->events->faults; fault++)
        if (!t->without_stuck_closed || diagram->events->rows.at[fault].mode != EPS_MODE_STUCK_CLOSED)
            BN_PUSH(t->faults, fault);
    t->circuit = eps_circuit_new(diagram);
    t->controllers = eps_controllers_read(t->circuit, model->network, protocol, messages);
    t->feedback = t->controllers && eps_controllers_have_feedback(t->controllers);
    bn_status status = t->controllers ? BN_OK : BN_ERR_INPUT;
    if (t->feedback)
        bn_warn(messages, (bn_place){protocol->file, 0},
                "this logic has feedback, and every row starts cold, with all contactors commanded open; "
                "after other scenarios it may act otherwise, which a simulation with `earlier` shows");
    if (status == BN_OK && fits(t, order)) {
        t->add_heading(t);
        for (size_t faults = 0; faults <= order && faults <= t->faults.count; faults++)
            add_rows(t, 0, faults);
    } else if (status == BN_OK) {
        char *most = with_commas(t->most_rows);
        status = bn_error(messages, (bn_place){diagram->file, 0},
                          "the table would pass the limit of %s rows; lower `order`", most);
        free(most);
    }
    BN_RELEASE(t->scenario);
    BN_RELEASE(t->faults);
    eps_controllers_free(t->controllers);
    eps_circuit_free(t->circuit);
    return status;
}
