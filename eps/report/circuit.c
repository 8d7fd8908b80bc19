/* The closed loop as one and-inverter graph, so that the page needs no copy of the logic's meaning.
 * For logic with feedback the graph holds one round, which the page repeats. */
#include "eps/draw/svg.h"
#include "eps/encode/encode.h"
#include "eps/model/events.h"
#include "eps/report/data.h"
#include "src/formula/tape.h"
#include "src/model/loop.h"

typedef struct {
    const eps_diagram *diagram;
    bn_network *network;
    json_t *data, *variables;
    bn_lits inputs; /* in the order of `variables`, then of `round` */
    bn_substitution loop;
    bn_lits roots;
    BN_LIST(json_t *) slots; /* by root: the number that becomes its literal on the tape */
} circuit;

static bn_lit atom(const circuit *all, eps_atom_kind kind, uint32_t subject)
{
    return eps_encoded_atom(all->network, (eps_atom){.kind = kind, .subject = subject});
}

/* A placeholder that write_gates fills. */
static json_t *flat_literal(circuit *all, bn_lit formula)
{
    BN_PUSH(all->roots, formula);
    BN_PUSH(all->slots, json_integer(0));
    return BN_LAST(all->slots);
}

static json_t *literal(circuit *all, bn_lit formula)
{
    return flat_literal(all, bn_substitute(&all->loop, bn_network_flatten(all->network, formula)));
}

/* Takes the text. */
static void add_variable(circuit *all, bn_lit lit, const char *option, const char *id, char *text, int part)
{
    BN_PUSH(all->inputs, lit);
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
        BN_PUSH(all->inputs, *control);
        eps_json_add(commands, json_pack("{si so}", "part", (int)bn_map_get(contactor_of, *control), "next",
                                         flat_literal(all, bn_map_get(&state, *control))));
    }
    bn_round_free(&round);
    bn_map_free(&state);
    BN_RELEASE(controls);
}

static bn_status close_loop(circuit *all, const bn_protocol *protocol, bn_messages *messages)
{
    json_t *round = eps_json_array(all->data, "round");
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

static void add_parts(circuit *all)
{
    const eps_diagram *diagram = all->diagram;
    json_t *parts = eps_json_array(all->data, "parts");
    json_t *links = eps_json_array(all->data, "links");
    unsigned *colours = eps_feeder_colours(diagram);
    for (uint32_t i = 0; i < diagram->parts.count; i++) {
        const eps_part *part = &diagram->parts.at[i];
        bool contactor = part->kind == EPS_CONTACTOR;
        bn_lit healthy = atom(all, EPS_HEALTHY, i);
        bn_lit on = contactor ? atom(all, EPS_CLOSED, i) : healthy;
        if (eps_is_one_way(part)) on = bn_and(all->network->aig, healthy, atom(all, EPS_FED, i));
        uint32_t output = eps_output_terminal(contactor ? diagram->links.at[part->link].from : i);
        json_t *colour = eps_is_feeder(part) ? json_sprintf("f%u", colours[i]) : json_null();
        eps_json_add(parts,
                     json_pack("{ss ss si si so so so}", "id", part->id, "kind", eps_kind_name(part->kind),
                               "input", (int)eps_input_terminal(diagram, i), "output", (int)output, "colour",
                               colour, "healthy", literal(all, healthy), "on", literal(all, on)));
    }
    BN_EACH (link, diagram->links)
        eps_json_add(links, json_pack("[iii]", (int)eps_output_terminal(link->from),
                                      (int)eps_input_terminal(diagram, link->to),
                                      link->contactor == BN_NONE ? -1 : (int)link->contactor));
    free(colours);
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

static void write_gates(circuit *all)
{
    bn_tape tape = {0};
    json_t *gates = eps_json_array(all->data, "gates");
    bn_tape_record(&tape, all->network->aig, all->roots.at, all->roots.count, &all->inputs);
    BN_EACH (gate, tape.gates) {
        eps_json_add(gates, json_integer(gate->left));
        eps_json_add(gates, json_integer(gate->right));
    }
    for (size_t i = 0; i < all->slots.count; i++) json_integer_set(all->slots.at[i], tape.roots.at[i]);
    bn_tape_free(&tape);
}

bn_status eps_report_circuit(json_t *data, eps_model *model, const bn_protocol *protocol,
                             bn_messages *messages)
{
    bn_network *network = bn_network_working_copy(model->network);
    circuit all = {.diagram = model->diagram,
                   .network = network,
                   .data = data,
                   .variables = eps_json_array(data, "variables"),
                   .loop.aig = network->aig};
    json_t *safety = eps_json_array(data, "safety");
    add_scenario(&all);
    bn_status status = close_loop(&all, protocol, messages);
    if (status == BN_OK) {
        BN_EACH (rule, network->safety) add_rule(&all, safety, rule->text, rule->formula);
        add_parts(&all);
        add_contracts(&all);
        write_gates(&all);
    }
    bn_substitution_free(&all.loop);
    BN_RELEASE(all.inputs);
    BN_RELEASE(all.roots);
    BN_RELEASE(all.slots);
    bn_network_free(network);
    return status;
}
