/* The closed loop as one and-inverter graph, so that the page needs no copy of the logic's meaning.
 * For logic with feedback the graph holds one round, which the page repeats. */
#include "eps/draw/svg.h"
#include "eps/encode/encode.h"
#include "eps/model/events.h"
#include "eps/report/data.h"
#include "eps/report/gates.h"
#include "src/model/loop.h"
#include <math.h>

typedef struct {
    const eps_diagram *diagram;
    bn_network *network;
    json_t *data, *variables;
    eps_gates gates; /* its inputs are in the order of `variables`, then of `round` */
    bn_substitution loop;
} circuit;

static bn_lit atom(const circuit *all, eps_atom_kind kind, uint32_t subject)
{
    return eps_encoded_atom(all->network, (eps_atom){.kind = kind, .subject = subject});
}

static json_t *literal(circuit *all, bn_lit formula)
{
    return eps_gates_literal(&all->gates,
                             bn_substitute(&all->loop, bn_network_flatten(all->network, formula)));
}

/* Takes the text. */
static void add_variable(circuit *all, bn_lit lit, const char *option, const char *id, char *text, int part)
{
    BN_PUSH(all->gates.inputs, lit);
    eps_json_add(all->variables,
                 json_pack("{ss ss ss si}", "option", option, "id", id, "text", text, "part", part));
    free(text);
}

static void add_scenario(circuit *all)
{
    static const char *const options[] = {[EPS_MODE_FAILED] = "fail",
                                          [EPS_MODE_STUCK_OPEN] = "stuck-open",
                                          [EPS_MODE_STUCK_CLOSED] = "stuck-closed",
                                          [EPS_MODE_SIGNAL] = "signal"};
    const eps_events *events = all->diagram->events;
    for (uint32_t i = 0; i < events->inputs; i++) {
        const eps_event *event = &events->rows.at[i];
        bn_lit lit = eps_encoded_event(all->network, i);
        add_variable(all, lit, options[event->mode], eps_event_id(events, i),
                     bn_spell_fact(all->network, lit), i < events->faults ? (int)event->owner : -1);
    }
    json_t *phases = eps_json_array(all->data, "phases");
    BN_EACH (signal, all->diagram->phases.signals)
        eps_json_add(phases, json_integer(eps_event_of(events, EPS_MODE_SIGNAL, *signal)));
}

/* The command, unless the reader holds the contactor by hand. */
static bn_lit holdable(circuit *all, uint32_t contactor, bn_lit command)
{
    bn_aig *aig = all->network->aig;
    const eps_part *part = &all->diagram->parts.at[contactor];
    if (part->inoperative || part->absent) return command;
    bn_lit open = bn_variable(aig, BN_NONE);
    bn_lit closed = bn_variable(aig, BN_NONE);
    add_variable(all, open, "hold-open", part->id, bn_format("%s held open", part->id), (int)contactor);
    add_variable(all, closed, "hold-closed", part->id, bn_format("%s held closed", part->id), (int)contactor);
    return bn_or(aig, closed, bn_and(aig, bn_not(open), command));
}

static void add_rule(circuit *all, json_t *rules, const char *text, bn_lit formula)
{
    eps_json_add(rules, json_pack("{ss so}", "text", text, "holds", literal(all, formula)));
}

/* The commands become inputs of the graph, and a round gives the next value of each. */
static void add_round(circuit *all, const bn_logic *logic, const bn_map *contactor_of, json_t *commands)
{
    bn_round round = bn_round_of(logic);
    bn_lits controls = {0};
    bn_map state = {0};
    bn_network_list(all->network, BN_CONTROL, &controls);
    BN_EACH (control, controls) bn_map_put(&state, *control, *control);
    bn_round_play(&round, all->network->aig, &state);
    BN_EACH (control, controls) {
        BN_PUSH(all->gates.inputs, *control);
        eps_json_add(commands, json_pack("{si so}", "part", (int)bn_map_get(contactor_of, *control), "next",
                                         eps_gates_literal(&all->gates, bn_map_get(&state, *control))));
    }
    bn_round_free(&round);
    bn_map_free(&state);
    BN_RELEASE(controls);
}

static void add_interlocks(json_t *interlocks, const bn_logic *logic, const bn_map *contactor_of)
{
    BN_EACH (controls, logic->after) {
        json_t *entry = json_pack("{s[]}", "closes");
        eps_json_add(interlocks, entry);
        json_t *after = eps_json_array(entry, "after");
        BN_EACH (control, *controls) eps_json_add(after, json_integer(bn_map_get(contactor_of, *control)));
    }
    BN_EACH (variable, logic->network->variables)
        BN_EACH (place, *bn_logic_interlocks(logic, variable->lit))
            eps_json_add(json_object_get(json_array_get(interlocks, *place), "closes"),
                         json_integer(bn_map_get(contactor_of, variable->lit)));
}

static bn_status close_loop(circuit *all, const bn_protocol *protocol, bn_messages *messages)
{
    json_t *round = eps_json_array(all->data, "round"), *interlocks = eps_json_array(all->data, "interlocks");
    bn_logic *logic = NULL;
    bn_status status = protocol ? bn_logic_bind(&logic, all->network, protocol, true, messages) : BN_OK;
    if (status != BN_OK) return status;
    bn_map contactor_of = {0};
    BN_EACH (link, all->diagram->links) {
        if (link->contactor == BN_NONE) continue;
        bn_lit control = eps_encoded_command(all->network, link->contactor);
        bn_lit rest = bn_constant(all->diagram->parts.at[link->contactor].normally == EPS_NORMALLY_CLOSED);
        bn_map_put(&contactor_of, control, link->contactor);
        if (!logic) bn_bind(&all->loop, control, holdable(all, link->contactor, rest));
    }
    if (logic) {
        add_interlocks(interlocks, logic, &contactor_of);
        BN_EACH (controller, logic->controllers)
            BN_EACH (step, controller->steps)
                if (step->control != BN_NONE)
                    step->formula = holdable(all, bn_map_get(&contactor_of, step->control), step->formula);
        if (bn_logic_has_feedback(logic))
            add_round(all, logic, &contactor_of, round);
        else
            bn_loop_close(logic, &all->loop);
    }
    bn_map_free(&contactor_of);
    bn_logic_free(logic);
    return BN_OK;
}

/* Whole nanoseconds, as in eps/transfers, so that a break of just its limit is within it. */
static json_t *duration_of(eps_quantity time)
{
    return time.unit ? json_real(round(1e9 * eps_in_base_units(time))) : json_null();
}

static json_t *mechanism_of(circuit *all, uint32_t index)
{
    const eps_part *part = &all->diagram->parts.at[index];
    return json_pack("{so so sb so so}", "closed", literal(all, atom(all, EPS_CLOSED, index)), "commanded",
                     literal(all, eps_encoded_command(all->network, index)), "absent", part->absent,
                     "opensIn", duration_of(part->opens_in), "closesIn", duration_of(part->closes_in));
}

static json_t *rating_of(const eps_part *part)
{
    return json_pack("{sI ss sI}", "limit", (json_int_t)part->limit, "unit", eps_power_symbol(part->summed),
                     "loss", (json_int_t)part->loss);
}

/* A member that does not apply to the part is left out. */
static json_t *part_of(circuit *all, uint32_t index, unsigned colour)
{
    const eps_diagram *diagram = all->diagram;
    const eps_part *part = &diagram->parts.at[index];
    const eps_link *link = eps_is_contactor(part) ? &diagram->links.at[part->link] : NULL;
    json_t *entry =
        json_pack("{ss ss si si so}", "id", part->id, "kind", eps_kind_name(part->kind), "input",
                  (int)(link ? eps_output_terminal(link->from) : eps_input_terminal(diagram, index)),
                  "output", (int)(link ? eps_input_terminal(diagram, link->to) : eps_output_terminal(index)),
                  "healthy", literal(all, atom(all, EPS_HEALTHY, index)));
    if (link) eps_json_set(entry, "contactor", mechanism_of(all, index));
    if (eps_is_feeder(part))
        eps_json_set(entry, "feeder", json_string(eps_is_source(part) ? "source" : "converter"));
    if (eps_can_be_origin(part)) eps_json_set(entry, "colour", json_sprintf("f%u", colour));
    if (part->when.text) eps_json_set(entry, "off", literal(all, atom(all, EPS_OFF, index)));
    if (eps_shorts(part)) eps_json_set(entry, "shorts", json_true());
    if (eps_is_cause(part)) eps_json_set(entry, "members", eps_json_indices(&part->members));
    if (part->rating.unit) eps_json_set(entry, "rating", rating_of(part));
    if (part->max_break.unit) eps_json_set(entry, "maxBreak", duration_of(part->max_break));
    return entry;
}

static void add_parts(circuit *all)
{
    const eps_diagram *diagram = all->diagram;
    json_t *parts = eps_json_array(all->data, "parts");
    json_t *links = eps_json_array(all->data, "links");
    json_t *sharing = eps_json_array(all->data, "sharing");
    unsigned *colours = eps_origin_colours(diagram);
    for (uint32_t i = 0; i < diagram->parts.count; i++) eps_json_add(parts, part_of(all, i, colours[i]));
    BN_EACH (link, diagram->links)
        eps_json_add(links, json_pack("[iii]", (int)eps_output_terminal(link->from),
                                      (int)eps_input_terminal(diagram, link->to),
                                      link->contactor == BN_NONE ? -1 : (int)link->contactor));
    BN_EACH (set, diagram->sharing) eps_json_add(sharing, eps_json_indices(&set->members));
    BN_EACH (set, diagram->synchronised) eps_json_add(sharing, eps_json_indices(&set->members));
    free(colours);
}

static bn_lit encoded_atom(void *network, eps_atom wanted)
{
    return eps_encoded_atom(network, wanted);
}

/* The loads that have one bus and one condition, summed. */
typedef struct {
    uint32_t bus;
    bn_lit when;
    eps_power watts, volt_amperes;
} load_group;

static void add_loads(circuit *all)
{
    const eps_diagram *diagram = all->diagram;
    eps_meaning meaning = {diagram, all->network->aig, encoded_atom, all->network};
    BN_LIST(load_group) groups = {0};
    bn_map group_of = {0};
    BN_EACH (load, diagram->loads) {
        bn_lit when = load->when.text ? eps_expression_formula(&meaning, &load->when, false) : BN_TRUE;
        uint64_t key = (uint64_t)when << 32 | load->bus;
        if (!bn_map_has(&group_of, key)) {
            bn_map_put(&group_of, key, (uint32_t)groups.count);
            BN_PUSH(groups, {load->bus, when, 0, 0});
        }
        groups.at[bn_map_get(&group_of, key)].watts += load->draws[EPS_WATTS];
        groups.at[bn_map_get(&group_of, key)].volt_amperes += load->draws[EPS_VOLT_AMPERES];
    }
    json_t *loads = eps_json_array(all->data, "loads");
    BN_EACH (group, groups)
        eps_json_add(loads,
                     json_pack("{si so sI sI}", "bus", (int)group->bus, "when", literal(all, group->when),
                               "W", (json_int_t)group->watts, "VA", (json_int_t)group->volt_amperes));
    bn_map_free(&group_of);
    BN_RELEASE(groups);
}

static void add_contracts(circuit *all)
{
    json_t *contracts = eps_json_array(all->data, "contracts");
    for (size_t i = 0; i < all->network->contracts.count; i++) {
        const bn_contract *contract = &all->network->contracts.at[i];
        json_t *entry =
            json_pack("{ss so}", "name", contract->name, "assumed", literal(all, contract->assumption));
        eps_json_add(contracts, entry);
        json_t *assume = eps_json_array(entry, "assume");
        json_t *guarantees = eps_json_array(entry, "guarantees");
        BN_EACH (line, all->diagram->contracts.at[i].assume) eps_json_add(assume, json_string(line->text));
        BN_EACH (rule, contract->guarantees) add_rule(all, guarantees, rule->text, rule->formula);
    }
    eps_json_set(all->data, "covered", literal(all, bn_network_covered(all->network)));
}

bn_status eps_report_circuit(const eps_report *report, bn_messages *messages)
{
    bn_network *network = bn_network_working_copy(report->model->network);
    circuit all = {.diagram = report->model->diagram,
                   .network = network,
                   .data = report->data,
                   .variables = eps_json_array(report->data, "variables"),
                   .loop.aig = network->aig};
    json_t *safety = eps_json_array(all.data, "safety");
    add_scenario(&all);
    bn_status status = close_loop(&all, report->shown, messages);
    if (status == BN_OK) {
        BN_EACH (rule, network->safety) add_rule(&all, safety, rule->text, rule->formula);
        add_parts(&all);
        add_loads(&all);
        add_contracts(&all);
        eps_gates_write(all.data, &all.gates, network->aig, SIZE_MAX);
    }
    bn_substitution_free(&all.loop);
    eps_gates_free(&all.gates);
    bn_network_free(network);
    return status;
}
