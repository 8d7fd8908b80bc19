/* From a user's scenario to a state with names. */
#include "eps/model/model.h"
#include "eps/simulate/controllers.h"
#include "eps/simulate/loads.h"
#include "eps/simulate/rules.h"
#include <epsynth/simulation.h>

static bn_status read_scenario(eps_event_set *out, const eps_events *events, const eps_scenario *scenario,
                               bn_messages *messages)
{
    const struct {
        eps_mode mode;
        const char *ids, *source;
    } lists[] = {{EPS_MODE_SIGNAL, scenario->signal, "scenario.signal"},
                 {EPS_MODE_FAILED, scenario->fail, "scenario.fail"},
                 {EPS_MODE_STUCK_OPEN, scenario->stuck_open, "scenario.stuck_open"},
                 {EPS_MODE_STUCK_CLOSED, scenario->stuck_closed, "scenario.stuck_closed"}};
    bn_status status = BN_OK;
    for (size_t i = 0; status == BN_OK && i < BN_COUNT(lists); i++)
        if (lists[i].ids)
            status = eps_scenario_read_ids(out, events, lists[i].mode, lists[i].ids,
                                           (bn_place){lists[i].source, 0}, messages);
    for (size_t i = 0; status == BN_OK && scenario->facts && i < scenario->facts->count; i++)
        status =
            eps_scenario_read(out, events, scenario->facts->at[i], (bn_place){"scenario.facts", 0}, messages);
    return status == BN_OK ? eps_scenario_complete(out, events, (bn_place){"scenario.signal", 0}, messages)
                           : status;
}

static bn_status close_by_hand(eps_circuit *circuit, const char *ids, bn_messages *messages)
{
    bn_place place = {"scenario.close", 0};
    bn_indices parts = {0};
    bn_status status = eps_list_resolve(&parts, NULL, circuit->diagram, ids, place, messages);
    BN_EACH (index, parts) {
        const eps_part *part = &circuit->diagram->parts.at[*index];
        if (status == BN_OK && part->kind != EPS_CONTACTOR)
            status = bn_error(messages, place, "'%s' is not a contactor", part->id);
        if (status == BN_OK) eps_circuit_command(circuit, *index, true);
    }
    BN_RELEASE(parts);
    return status;
}

static bn_status refuse_endless(const bn_protocol *protocol, bn_messages *messages)
{
    bn_error(messages, (bn_place){protocol->file, 0},
             "the logic neither settles nor repeats within the limit of 1,000,000 rounds");
    return BN_ERR_LIMIT;
}

static bn_status pass_through(eps_circuit *circuit, eps_controllers *controllers, const bn_protocol *protocol,
                              const char *text, bn_messages *messages)
{
    eps_event_set scenario = {0};
    bn_status status =
        eps_scenario_read(&scenario, circuit->diagram->events, text, (bn_place){"earlier", 0}, messages);
    if (status == BN_OK)
        status =
            eps_scenario_complete(&scenario, circuit->diagram->events, (bn_place){"earlier", 0}, messages);
    eps_circuit_enter(circuit, &scenario);
    eps_settling end = status == BN_OK ? eps_controllers_settle(controllers) : EPS_SETTLES;
    if (end == EPS_OSCILLATES)
        bn_warn(messages, (bn_place){protocol->file, 0},
                "the logic oscillates in the earlier scenario '%s', so what follows depends on timing; this "
                "is one way it can go",
                scenario.count ? text : "no fault");
    BN_RELEASE(scenario);
    return end == EPS_TOO_MANY_ROUNDS ? refuse_endless(protocol, messages) : status;
}

static bn_status run_protocol(eps_state *state, eps_model *model, const bn_protocol *protocol,
                              const bn_strings *earlier, const eps_event_set *scenario, bn_messages *messages)
{
    eps_circuit *circuit = state->detail;
    eps_controllers *controllers = eps_controllers_read(circuit, model->network, protocol, messages);
    if (!controllers) return BN_ERR_INPUT;
    bn_status status = BN_OK;
    eps_circuit_open_all(circuit);
    for (size_t i = 0; status == BN_OK && earlier && i < earlier->count; i++)
        status = pass_through(circuit, controllers, protocol, earlier->at[i], messages);
    eps_circuit_enter(circuit, scenario);
    eps_settling end = status == BN_OK ? eps_controllers_settle(controllers) : EPS_SETTLES;
    if (end == EPS_OSCILLATES) eps_controllers_list_cycle(controllers, &state->cycle);
    if (end == EPS_TOO_MANY_ROUNDS) status = refuse_endless(protocol, messages);
    eps_controllers_free(controllers);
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
        bn_indices origins = {0};
        eps_circuit_origins(c, eps_output_terminal(index), &origins);
        BN_PUSH(state->origins, {0});
        BN_EACH (origin, origins) bn_strings_add(&BN_LAST(state->origins), parts[*origin].id);
        BN_RELEASE(origins);
    }
    if (part->rating.unit)
        BN_PUSH(state->loads, {bn_copy(part->id), (double)eps_circuit_carries(c, index) / 1000,
                               (double)eps_circuit_limit(c, index) / 1000, eps_power_symbol(part->summed)});
    for (uint32_t other = index; (other = eps_circuit_next_paralleled(c, index, other)) != BN_NONE;) {
        BN_PUSH(state->paralleled, {bn_copy(part->id), bn_copy(parts[other].id), {0}});
        eps_circuit_path(c, eps_output_terminal(index), eps_output_terminal(other),
                         &BN_LAST(state->paralleled).contactors);
    }
}

static void judge_rules(eps_state *state)
{
    const eps_diagram *diagram = state->detail->diagram;
    eps_rules *rules = eps_rules_new(state->detail);
    eps_rules_assume(rules);
    eps_rules_list_unsafe(rules, &state->broken);
    for (size_t i = 0; i < diagram->contracts.count; i++) {
        if (eps_rules_assumed(rules, i)) bn_strings_add(&state->assumed, diagram->contracts.at[i].name);
        eps_rules_list_unmet(rules, i, &state->broken);
    }
    eps_rules_free(rules);
}

bn_status eps_simulate_after(eps_state **out, eps_model *model, const bn_protocol *protocol,
                             const bn_strings *earlier, const eps_scenario *scenario, bn_messages *messages)
{
    *out = NULL;
    if (!model->diagram)
        return bn_error(messages, (bn_place){model->network->file, 0}, "only a diagram can be simulated");
    eps_state *state = BN_NEW(eps_state, 1);
    eps_circuit *circuit = state->detail = eps_circuit_new(model->diagram);
    eps_event_set events = {0};
    bn_status status = read_scenario(&events, circuit->diagram->events, scenario, messages);
    eps_circuit_enter(circuit, &events);
    if (status == BN_OK && scenario->close) status = close_by_hand(circuit, scenario->close, messages);
    if (status == BN_OK && protocol)
        status = run_protocol(state, model, protocol, earlier, &events, messages);
    BN_RELEASE(events);
    if (status != BN_OK) {
        eps_state_free(state);
        return status;
    }
    eps_circuit_solve(circuit);
    state->steady = !state->cycle.count;
    for (uint32_t part = 0; part < model->diagram->parts.count; part++) describe_part(state, part);
    judge_rules(state);
    *out = state;
    return BN_OK;
}

bn_status eps_simulate(eps_state **out, eps_model *model, const bn_protocol *protocol,
                       const eps_scenario *scenario, bn_messages *messages)
{
    return eps_simulate_after(out, model, protocol, NULL, scenario, messages);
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
    BN_EACH (closed, state->cycle) bn_strings_free(closed);
    BN_EACH (origins, state->origins) bn_strings_free(origins);
    BN_EACH (loading, state->loads) free(loading->id);
    BN_RELEASE(state->loads);
    BN_RELEASE(state->cycle);
    BN_RELEASE(state->origins);
    eps_circuit_free(state->detail);
    free(state);
}
