/* The rules and goals as gates over the scenario and free commands, for the page to answer "why" as
 * eps/explain/why.c does. */
#include "eps/explain/reasons.h"
#include "eps/model/events.h"
#include "eps/report/data.h"
#include "eps/report/gates.h"

enum { MOST_PARTS = 600, MOST_GATES = 300000 };

typedef struct {
    const eps_diagram *diagram;
    bn_network *network;
    eps_gates gates;
    json_t *data;
} listing;

static json_t *atom_literal(listing *l, eps_atom_kind kind, uint32_t subject)
{
    bn_lit atom = eps_encoded_atom(l->network, (eps_atom){.kind = kind, .subject = subject});
    return eps_gates_literal(&l->gates, bn_network_flatten(l->network, atom));
}

static void add_inputs(listing *l)
{
    json_t *contactors = eps_json_array(l->data, "contactors");
    for (uint32_t event = 0; event < l->diagram->events->inputs; event++)
        BN_PUSH(l->gates.inputs, eps_encoded_event(l->network, event));
    for (uint32_t i = 0; i < l->diagram->parts.count; i++) {
        if (!eps_is_contactor(&l->diagram->parts.at[i])) continue;
        BN_PUSH(l->gates.inputs, eps_encoded_command(l->network, i));
        eps_json_add(contactors, json_integer(i));
    }
}

static void add_reasons(listing *l)
{
    eps_reasons reasons = {0};
    json_t *list = eps_json_array(l->data, "reasons");
    eps_reasons_list(&reasons, l->diagram, l->network);
    BN_EACH (reason, reasons) {
        if (reason->formula == BN_TRUE && reason->as_normal == BN_NONE) continue;
        eps_json_add(list, json_pack("{ss ss si si so}", "text", reason->words.text, "kind",
                                     reason->words.kind, "line", (int)reason->words.line, "asNormal",
                                     reason->as_normal == BN_NONE ? -1 : (int)reason->as_normal, "holds",
                                     eps_gates_literal(&l->gates, reason->formula)));
    }
    eps_reasons_free(&reasons);
}

/* With the sources that can be off and could supply it. */
static void add_point(listing *l, json_t *points, uint32_t point)
{
    json_t *entry = json_pack("{si so}", "part", (int)point, "powered", atom_literal(l, EPS_POWERED, point));
    eps_json_add(points, entry);
    json_t *sources = eps_json_array(entry, "sources");
    for (uint32_t i = 0; i < l->diagram->parts.count; i++)
        if (l->diagram->parts.at[i].when.text &&
            eps_encoded_atom(l->network, (eps_atom){EPS_SUPPLIES, i, point, NULL}) != BN_FALSE)
            eps_json_add(sources, json_integer(i));
}

static void add_parts(listing *l)
{
    json_t *points = eps_json_array(l->data, "points"), *switched = eps_json_array(l->data, "switched");
    for (uint32_t i = 0; i < l->diagram->parts.count; i++) {
        const eps_part *part = &l->diagram->parts.at[i];
        if (eps_is_point(part)) add_point(l, points, i);
        if (part->when.text)
            eps_json_add(switched, json_pack("{si so}", "part", (int)i, "off", atom_literal(l, EPS_OFF, i)));
    }
}

json_t *eps_report_reasons(const eps_report *report, const bn_limits *limits)
{
    if (!report->shown) return eps_json_left_out("there is no logic to explain");
    if (report->model->diagram->parts.count > MOST_PARTS) return eps_json_left_out(EPS_TOO_LARGE);
    if (!limits) return eps_json_left_out(EPS_OUT_OF_TIME);
    listing l = {report->model->diagram, bn_network_working_copy(report->model->network),
                 .data = json_object()};
    add_inputs(&l);
    add_reasons(&l);
    add_parts(&l);
    eps_json_set(l.data, "possible", eps_gates_literal(&l.gates, l.network->domain));
    bool fits = eps_gates_write(l.data, &l.gates, l.network->aig, MOST_GATES);
    eps_gates_free(&l.gates);
    bn_network_free(l.network);
    if (fits) return l.data;
    json_decref(l.data);
    return eps_json_left_out(EPS_TOO_LARGE);
}
