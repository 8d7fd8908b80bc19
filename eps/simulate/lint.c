/* Warnings of what is legal but unlikely to be meant. */
#include "eps/encode/encode.h"
#include "eps/model/model.h"
#include "src/solve/graph.h"
#include "src/solve/sat.h"

#define CLOSING_BUDGET 50000000

/* Terminals, joined by links and transformers. */
static void join_terminals(bn_graph *graph, const eps_diagram *diagram)
{
    graph->vertex_count = 2 * diagram->parts.count;
    BN_EACH (link, diagram->links)
        bn_graph_add_edge(graph, eps_output_terminal(link->from), eps_input_terminal(diagram, link->to));
    for (uint32_t part = 0; part < diagram->parts.count; part++)
        if (diagram->parts.at[part].kind == EPS_TRANSFORMER)
            bn_graph_add_edge(graph, eps_input_terminal(diagram, part), eps_output_terminal(part));
}

/* Marks the zones that some source reaches through converters. */
static bool *find_live(const eps_diagram *diagram, const uint32_t *zone, size_t zones)
{
    bool *live = BN_NEW(bool, zones + 1);
    bn_graph flow = {.vertex_count = zones + 1};
    bn_indices todo = {0};
    for (uint32_t part = 0; part < diagram->parts.count; part++)
        if (eps_is_feeder(&diagram->parts.at[part]))
            bn_graph_add_edge(&flow,
                              eps_is_source(&diagram->parts.at[part])
                                  ? (uint32_t)zones
                                  : zone[eps_input_terminal(diagram, part)],
                              zone[eps_output_terminal(part)]);
    bn_incidence leaving = bn_graph_incidence(&flow, false);
    BN_PUSH(todo, (uint32_t)zones);
    while (todo.count) {
        uint32_t at = BN_POP(todo);
        if (live[at]) continue;
        live[at] = true;
        for (uint32_t i = leaving.first[at]; i < leaving.first[at + 1]; i++)
            BN_PUSH(todo, bn_graph_other_end(&flow, leaving.edges[i], at));
    }
    bn_incidence_free(&leaving);
    BN_RELEASE(flow.ends);
    BN_RELEASE(todo);
    return live;
}

static void lint_wiring(const eps_diagram *diagram, bn_messages *messages)
{
    bn_graph graph = {0};
    join_terminals(&graph, diagram);
    uint32_t *zone = BN_NEW(uint32_t, graph.vertex_count);
    bool *live = find_live(diagram, zone, bn_graph_components(&graph, false, zone));
    bn_map linked = {0}, wired = {0};
    BN_EACH (link, diagram->links)
        for (int end = 0; end < 2; end++) {
            bn_map_add(&linked, end ? link->to : link->from);
            if (link->contactor == BN_NONE) bn_map_add(&wired, end ? link->to : link->from);
        }
    for (uint32_t i = 0; i < diagram->parts.count; i++) {
        const eps_part *part = &diagram->parts.at[i];
        bn_place place = {diagram->file, part->note.line};
        if (part->kind != EPS_CONTACTOR && !bn_map_has(&linked, i))
            bn_warn(messages, place, "'%s' is connected to nothing", part->id);
        if (part->kind == EPS_BUS && !live[zone[eps_output_terminal(i)]])
            bn_warn(messages, place, "nothing can reach bus '%s', so it is never powered", part->id);
        if (part->isolate && bn_map_has(&wired, i))
            bn_warn(messages, place, "a wire keeps '%s' connected, so it cannot be isolated; use a contactor",
                    part->id);
        BN_EACH (source, part->sources)
            if (zone[eps_output_terminal(*source)] != zone[eps_output_terminal(i)])
                bn_warn(messages, place,
                        "'%s' is among the sources of '%s' but cannot reach it without a converter",
                        diagram->parts.at[*source].id, part->id);
    }
    bn_map_free(&linked);
    bn_map_free(&wired);
    BN_RELEASE(graph.ends);
    free(zone);
    free(live);
}

/* A contactor is judged with the parts at its ends healthy: one that joins two generators directly is no use.
 */
static bn_lit closes_usefully(bn_network *network, const eps_link *link)
{
    bn_lit closed = eps_encoded_atom(network, (eps_atom){.kind = EPS_CLOSED, .subject = link->contactor});
    bn_lit from = eps_encoded_atom(network, (eps_atom){.kind = EPS_HEALTHY, .subject = link->from});
    bn_lit to = eps_encoded_atom(network, (eps_atom){.kind = EPS_HEALTHY, .subject = link->to});
    return bn_and(network->aig, bn_network_flatten(network, closed), bn_and(network->aig, from, to));
}

static void lint_closing(const eps_diagram *diagram, bn_network *network, const bn_limits *limits,
                         bn_messages *messages)
{
    bn_work work;
    bn_work_start(&work, limits);
    bn_work_allow(&work, CLOSING_BUDGET);
    bn_sat *sat = bn_sat_new(network->aig, &work);
    bn_lits states = {0};
    bn_indices contactors = {0};
    bn_sat_require(sat, bn_network_flatten(network, bn_and(network->aig, network->domain,
                                                           bn_rules_all(network, &network->safety))));
    BN_EACH (link, diagram->links) {
        bn_lit state = link->contactor == BN_NONE ? BN_FALSE : closes_usefully(network, link);
        if (state == BN_FALSE) continue; /* a wire, or a variation has taken it out */
        BN_PUSH(states, state);
        BN_PUSH(contactors, link->contactor);
        bn_sat_prefer(sat, state);
    }
    /* One model speaks for all that it closes. */
    bn_tape tape;
    bn_tape_record(&tape, network->aig, states.at, states.count, NULL);
    bool *closes = BN_NEW(bool, states.count);
    for (size_t i = 0; i < states.count; i++) {
        bn_answer answer = closes[i] ? BN_UNDECIDED : bn_sat_solve(sat, &states.at[i], 1);
        const eps_part *part = &diagram->parts.at[contactors.at[i]];
        if (answer == BN_NO)
            bn_warn(messages, (bn_place){diagram->file, part->note.line},
                    "contactor '%s' can never safely close while the parts at its ends are healthy",
                    part->id);
        if (answer != BN_YES) continue;
        bn_sat_evaluate(sat, &tape);
        for (size_t j = i; j < states.count; j++) closes[j] = closes[j] || bn_tape_get(&tape, j);
    }
    free(closes);
    bn_tape_free(&tape);
    BN_RELEASE(states);
    BN_RELEASE(contactors);
    bn_sat_free(sat);
}

void eps_model_lint(eps_model *model, const bn_limits *limits, bn_messages *messages)
{
    if (!model->diagram) return;
    lint_wiring(model->diagram, messages);
    /* On a network of its own, so that the model's gets no further outputs. */
    bn_network *network = eps_encode(model->diagram, EPS_REACH_CHEAPER);
    lint_closing(model->diagram, network, limits, messages);
    bn_network_free(network);
}
