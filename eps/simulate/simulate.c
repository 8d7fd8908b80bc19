/* From a user's scenario to a state with names. */
#include "eps/model/model.h"
#include "eps/simulate/circuit.h"
#include <epsynth/simulation.h>

/* In the order of the words that spell them in a fact. */
typedef enum { FAIL, STICK_OPEN, STICK_CLOSED, CLOSE } change;

static bn_status change_part(eps_circuit *c, uint32_t index, change what, bn_place place,
                             bn_messages *messages)
{
    const eps_part *part = &c->diagram->parts.at[index];
    eps_part_state *state = &c->parts[index];
    if (what != FAIL && part->kind != EPS_CONTACTOR)
        return bn_error(messages, place, "'%s' is not a contactor", part->id);
    if (what == FAIL && part->kind == EPS_CONTACTOR)
        what = part->sticks_closed && !part->sticks_open ? STICK_CLOSED : STICK_OPEN;
    bool *flags[] = {&state->failed, &state->stuck_open, &state->stuck_closed, &state->commanded};
    const bool allowed[] = {part->fails, part->sticks_open, part->sticks_closed, true};
    if (!allowed[what] && !*flags[what])
        bn_warn(messages, (bn_place){c->diagram->file, part->note.line},
                "by the diagram '%s' cannot fail in this way, so no proof covers this scenario", part->id);
    *flags[what] = true;
    return state->stuck_open && state->stuck_closed
               ? bn_error(messages, place, "'%s' cannot stick both ways at once", part->id)
               : BN_OK;
}

static bn_status change_parts(eps_circuit *c, const char *list, change what, bn_messages *messages)
{
    static const char *const options[] = {"--fail", "--stuck-open", "--stuck-closed", "--close"};
    bn_place place = {options[what], 0};
    bn_indices parts = {0};
    bn_status status = list ? eps_list_resolve(&parts, NULL, c->diagram, list, place, messages) : BN_OK;
    BN_EACH (index, parts)
        if (status == BN_OK) status = change_part(c, *index, what, place, messages);
    BN_RELEASE(parts);
    return status;
}

static bn_status raise_signals(eps_circuit *c, const char *list, bn_messages *messages)
{
    bn_place place = {"--signal", 0};
    bn_indices parts = {0}, signals = {0};
    bn_status status = list ? eps_list_resolve(&parts, &signals, c->diagram, list, place, messages) : BN_OK;
    if (parts.count)
        status = bn_error(messages, place, "'%s' is not a signal", c->diagram->parts.at[parts.at[0]].id);
    BN_EACH (signal, signals) c->signals[*signal] = true;
    BN_RELEASE(parts);
    BN_RELEASE(signals);
    return status;
}

static bn_status apply_fact(eps_circuit *c, const char *fact, bn_messages *messages)
{
    size_t length = strcspn(fact, "("), whole = strlen(fact);
    char *word = bn_copy_span(fact, length);
    uint32_t what = bn_word_index(word, "failed stuck_open stuck_closed");
    free(word);
    if (what > STICK_CLOSED || whole < length + 2) return raise_signals(c, fact, messages);
    char *id = bn_copy_span(fact + length + 1, whole - length - 2);
    bn_status status = change_parts(c, id, (change)what, messages);
    free(id);
    return status;
}

static bn_status apply(eps_circuit *c, const eps_scenario *scenario, bn_messages *messages)
{
    const char *lists[] = {scenario->fail, scenario->stuck_open, scenario->stuck_closed, scenario->close};
    bn_status status = raise_signals(c, scenario->signal, messages);
    for (size_t i = 0; status == BN_OK && i < BN_COUNT(lists); i++)
        status = change_parts(c, lists[i], (change)i, messages);
    for (size_t i = 0; status == BN_OK && scenario->facts && i < scenario->facts->count; i++)
        status = apply_fact(c, scenario->facts->at[i], messages);
    return status;
}

static void describe_part(eps_state *state, uint32_t index)
{
    const eps_circuit *c = state->detail;
    const eps_part *parts = c->diagram->parts.at, *part = &parts[index];
    if (part->kind == EPS_CONTACTOR && eps_circuit_is(c, EPS_CLOSED, index))
        bn_strings_add(&state->closed, part->id);
    if (part->kind == EPS_BUS) {
        eps_bus_state bus = {.id = bn_copy(part->id)};
        for (uint32_t f = eps_circuit_feeder(c, eps_output_terminal(index)); f != BN_NONE;
             f = c->parts[f].next_feeder)
            bn_strings_add(&bus.feeders, parts[f].id);
        BN_PUSH(state->buses, bus);
    }
    for (uint32_t other = c->parts[index].next_feeder; c->parts[index].emits && other != BN_NONE;
         other = c->parts[other].next_feeder) {
        if (!eps_circuit_paralleled(c, index, other)) continue;
        BN_PUSH(state->paralleled, {bn_copy(part->id), bn_copy(parts[other].id), {0}});
        eps_circuit_path(c, index, other, &BN_LAST(state->paralleled).contactors);
    }
    if (part->isolate && !eps_circuit_is(c, EPS_HEALTHY, index) && !eps_circuit_is(c, EPS_ISOLATED, index))
        BN_PUSH(state->broken, bn_format("failed(%s) implies isolated(%s)", part->id, part->id));
}

static void judge_rules(eps_state *state)
{
    const eps_diagram *diagram = state->detail->diagram;
    eps_meaning meaning = {diagram, bn_aig_new(), eps_circuit_atom, state->detail};
    BN_EACH (rule, diagram->always)
        if (eps_expression_formula(&meaning, rule, false) != BN_TRUE)
            bn_strings_add(&state->broken, rule->text);
    BN_EACH (contract, diagram->contracts) {
        bool assumed = true;
        BN_EACH (assume, contract->assume)
            assumed = assumed && eps_expression_formula(&meaning, assume, true) == BN_TRUE;
        if (assumed) bn_strings_add(&state->assumed, contract->name);
        BN_EACH (rule, contract->guarantee)
            if (assumed && eps_expression_formula(&meaning, rule, false) != BN_TRUE)
                bn_strings_add(&state->broken, rule->text);
    }
    bn_aig_free(meaning.aig);
}

bn_status eps_simulate(eps_state **out, eps_model *model, const bn_protocol *protocol,
                       const eps_scenario *scenario, bn_messages *messages)
{
    *out = NULL;
    if (!model->diagram)
        return bn_error(messages, (bn_place){model->network->file, 0}, "only a diagram can be simulated");
    eps_state *state = BN_NEW(eps_state, 1);
    bn_logic *logic = NULL;
    state->detail = eps_circuit_new(model->diagram);
    bn_status status = apply(state->detail, scenario, messages);
    if (status == BN_OK && protocol)
        status = bn_logic_bind(&logic, eps_model_network(model, messages), protocol, true, messages);
    if (status != BN_OK) {
        eps_state_free(state);
        return status;
    }
    eps_circuit_settle(state->detail);
    state->steady = !logic || eps_circuit_run(state->detail, logic);
    bn_logic_free(logic);
    for (uint32_t part = 0; part < model->diagram->parts.count; part++) describe_part(state, part);
    judge_rules(state);
    *out = state;
    return BN_OK;
}

void eps_state_free(eps_state *state)
{
    if (!state) return;
    BN_EACH (bus, state->buses) {
        free(bus->id);
        bn_strings_free(&bus->feeders);
    }
    BN_EACH (pair, state->paralleled) {
        free(pair->first);
        free(pair->second);
        bn_strings_free(&pair->contactors);
    }
    BN_RELEASE(state->buses);
    BN_RELEASE(state->paralleled);
    bn_strings_free(&state->closed);
    bn_strings_free(&state->assumed);
    bn_strings_free(&state->broken);
    eps_circuit_free(state->detail);
    free(state);
}
