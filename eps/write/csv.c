/* A protocol as a table of scenarios, with each contactor, each bus's feeders and then each bus's origins. */
#include "eps/write/tabulation.h"
#include <epsynth/export.h>
#include <epsynth/simulation.h>

static void list_feeders(const eps_circuit *circuit, uint32_t terminal, bn_indices *out)
{
    out->count = 0;
    for (uint32_t f = eps_circuit_feeder(circuit, terminal); f != BN_NONE; f = circuit->parts[f].next_feeder)
        BN_PUSH(*out, f);
}

static void add_state(eps_tabulation *t, const char *text)
{
    eps_add_next_cell(t, t->steady ? text : "unsteady");
}

static void add_buses(eps_tabulation *t, void (*list)(const eps_circuit *, uint32_t terminal, bn_indices *))
{
    const eps_diagram *diagram = t->circuit->diagram;
    bn_indices parts = {0};
    bn_text cell = {0};
    for (uint32_t i = 0; i < diagram->parts.count; i++) {
        if (diagram->parts.at[i].kind != EPS_BUS) continue;
        list(t->circuit, eps_output_terminal(i), &parts);
        cell.count = 0;
        BN_EACH (part, parts)
            bn_text_format(&cell, "%s%s", cell.count ? " " : "", diagram->parts.at[*part].id);
        add_state(t, cell.count ? cell.at : "");
    }
    bn_text_free(&cell);
    BN_RELEASE(parts);
}

static void add_row(eps_tabulation *t)
{
    const eps_diagram *diagram = t->circuit->diagram;
    bn_text scenario = {0};
    eps_scenario_spell(&scenario, diagram->events, &t->scenario, " ");
    bn_export_cell(t->out, scenario.at);
    for (uint32_t i = 0; i < diagram->parts.count; i++)
        if (eps_is_contactor(&diagram->parts.at[i]))
            add_state(t, eps_circuit_is(t->circuit, EPS_CLOSED, i) ? "closed" : "open");
    add_buses(t, list_feeders);
    if (t->feedback) eps_add_next_cell(t, t->steady ? "settles" : "does not settle");
    add_buses(t, eps_circuit_origins);
    bn_text_add(t->out, "\n");
    bn_text_free(&scenario);
}

static void add_headings(eps_tabulation *t, eps_kind kind, const char *before)
{
    BN_EACH (part, t->circuit->diagram->parts) {
        if (part->kind != kind) continue;
        char *heading = bn_format("%s%s", before, part->id);
        eps_add_next_cell(t, heading);
        free(heading);
    }
}

static void add_heading(eps_tabulation *t)
{
    bn_text_add(t->out, "scenario");
    add_headings(t, EPS_CONTACTOR, "");
    add_headings(t, EPS_BUS, "");
    if (t->feedback) eps_add_next_cell(t, "from cold");
    add_headings(t, EPS_BUS, "origins of ");
    bn_text_add(t->out, "\n");
}

bn_status eps_export_csv_within(bn_text *out, const eps_model *model, const bn_protocol *protocol,
                                unsigned order, const bn_limits *limits, bn_messages *messages)
{
    eps_tabulation t = {.out = out,
                        .separator = ',',
                        .most_rows = 1000000,
                        .limits = limits,
                        .add_heading = add_heading,
                        .add_row = add_row};
    return eps_tabulate(&t, model, protocol, order, messages);
}

bn_status eps_export_csv(bn_text *out, eps_model *model, const bn_protocol *protocol, unsigned order,
                         bn_messages *messages)
{
    return eps_export_csv_within(out, model, protocol, order, NULL, messages);
}
