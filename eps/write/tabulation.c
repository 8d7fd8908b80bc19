#include "eps/write/tabulation.h"

#include <epsynth/export.h>

#include "eps/model/scenarios.h"
#include "src/base/work.h"

#define SHORT_TABLE (1 << 20) /* bytes: written even if the proof before it took all the time */

void eps_add_next_cell(eps_tabulation *t, const char *text)
{
    bn_text_append(t->out, &t->separator, 1);
    if (strcmp(text, "-") == 0) /* alone it is no formula, and needs no apostrophe */
        bn_text_add(t->out, text);
    else
        bn_export_cell(t->out, text);
}

/* A row for each setting of the signals. False if time runs out. */
static bool add_rows(eps_tabulation *t, const eps_event_set *faults, size_t start, bn_work *work)
{
    const eps_events *events = t->circuit->diagram->events;
    for (size_t setting = 0; setting < eps_count_settings(events); setting++) {
        if (t->out->count - start > SHORT_TABLE && bn_work_stopped(work)) return false;
        t->scenario.count = 0;
        bn_indices_append(&t->scenario, faults);
        eps_scenario_add_setting(&t->scenario, events, setting);
        eps_circuit_enter(t->circuit, &t->scenario);
        if (t->feedback) eps_circuit_open_all(t->circuit);
        t->steady = eps_controllers_settle(t->controllers) == EPS_SETTLES;
        t->add_row(t);
    }
    return true;
}

/* Part of a table would pass for the whole, so none of it is left. */
static bn_status fill(eps_tabulation *t, eps_fault_sets sets, bn_work *work, bn_messages *messages)
{
    size_t start = t->out->count;
    eps_event_set faults = {0};
    bool in_time = true;
    t->add_heading(t);
    do in_time = add_rows(t, &faults, start, work);
    while (in_time && eps_next_fault_set(&faults, sets));
    BN_RELEASE(faults);
    if (in_time) return BN_OK;
    t->out->at[t->out->count = start] = '\0';
    bn_error(messages, (bn_place){t->circuit->diagram->file, 0},
             "time ran out before the table was complete; allow a longer timeout, or lower `order`");
    return BN_ERR_LIMIT;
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
    eps_fault_sets sets = {diagram->events, order, t->without_stuck_closed};
    double rows = eps_count_fault_sets(sets) * (double)eps_count_settings(diagram->events);
    bn_work work;
    bn_work_start(&work, t->limits);
    work.activity = "tabulating";
    t->circuit = eps_circuit_new(diagram);
    t->controllers = eps_controllers_read(t->circuit, model->network, protocol, messages);
    t->feedback = t->controllers && eps_controllers_have_feedback(t->controllers);
    bn_status status = t->controllers ? BN_OK : BN_ERR_INPUT;
    if (t->feedback)
        bn_warn(messages, (bn_place){protocol->file, 0},
                "this logic has feedback, and every row starts cold, with all contactors commanded open; "
                "after other scenarios it may act otherwise, which a simulation with `earlier` shows");
    if (status == BN_OK && rows <= (double)t->most_rows) {
        status = fill(t, sets, &work, messages);
    } else if (status == BN_OK) {
        char *most = with_commas(t->most_rows);
        status = bn_error(messages, (bn_place){diagram->file, 0},
                          "the table would pass the limit of %s rows; lower `order`", most);
        free(most);
    }
    BN_RELEASE(t->scenario);
    eps_controllers_free(t->controllers);
    eps_circuit_free(t->circuit);
    return status;
}
