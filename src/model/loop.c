#include "src/model/loop.h"

#include "src/solve/sat.h"

#define MAX_ROUNDS 1024

bool bn_logic_has_feedback(const bn_logic *logic)
{
    bn_network *network = logic->network;
    bn_map fixed = {0}; /* the nodes that depend on no control of this controller or a later one */
    bn_lits readings = {0}, cone = {0};
    bool feedback = false;
    BN_EACH (controller, logic->controllers) {
        readings.count = cone.count = 0;
        BN_EACH (input, controller->inputs) BN_PUSH(readings, bn_network_flatten(network, input->reading));
        bn_cone(network->aig, readings.at, readings.count, &fixed, &cone);
        BN_EACH (lit, cone) {
            if (bn_is_variable(network->aig, *lit) && bn_var_of(network, *lit)->role == BN_CONTROL)
                feedback = true;
            bn_map_add(&fixed, bn_node(*lit));
        }
        BN_EACH (step, controller->steps)
            if (step->control != BN_NONE) bn_map_add(&fixed, bn_node(step->control));
    }
    bn_map_free(&fixed);
    BN_RELEASE(readings);
    BN_RELEASE(cone);
    return feedback;
}

bn_round bn_round_of(const bn_logic *logic)
{
    bn_round round = {0};
    BN_EACH (controller, logic->controllers) {
        bn_substitution ports = {.aig = logic->network->aig};
        bn_turn turn = {0};
        BN_EACH (input, controller->inputs)
            bn_bind(&ports, input->port, bn_network_flatten(logic->network, input->reading));
        BN_EACH (step, controller->steps) {
            if (step->control == BN_NONE) continue;
            BN_PUSH(turn.controls, step->control);
            BN_PUSH(turn.commands, bn_substitute(&ports, step->formula));
        }
        BN_PUSH(round, turn);
        bn_substitution_free(&ports);
    }
    return round;
}

void bn_round_free(bn_round *round)
{
    BN_EACH (turn, *round) {
        BN_RELEASE(turn->controls);
        BN_RELEASE(turn->commands);
    }
    BN_RELEASE(*round);
}

bn_lit bn_round_play(const bn_round *round, bn_aig *aig, bn_map *state)
{
    bn_lits read = {0};
    bn_lit unchanged = BN_TRUE;
    BN_EACH (turn, *round) {
        bn_substitution found = {.aig = aig};
        read.count = 0;
        bn_support(aig, turn->commands.at, turn->commands.count, &read);
        BN_EACH (variable, read)
            if (bn_map_has(state, *variable)) bn_bind(&found, *variable, bn_map_get(state, *variable));
        for (size_t i = 0; i < turn->controls.count; i++) {
            bn_lit command = bn_substitute(&found, turn->commands.at[i]);
            unchanged = bn_and(aig, unchanged, bn_iff(aig, command, bn_map_get(state, turn->controls.at[i])));
            bn_map_put(state, turn->controls.at[i], command);
        }
        bn_substitution_free(&found);
    }
    BN_RELEASE(read);
    return unchanged;
}

void bn_loop_close(const bn_logic *logic, bn_substitution *loop)
{
    loop->aig = logic->network->aig;
    BN_EACH (controller, logic->controllers) {
        bn_substitution ports = {.aig = loop->aig};
        BN_EACH (input, controller->inputs)
            bn_bind(&ports, input->port,
                    bn_substitute(loop, bn_network_flatten(logic->network, input->reading)));
        BN_EACH (step, controller->steps)
            if (step->control != BN_NONE) bn_bind(loop, step->control, bn_substitute(&ports, step->formula));
        bn_substitution_free(&ports);
    }
}

static void copy_state(bn_lits *commands, const bn_lits *controls, const bn_map *state)
{
    commands->count = 0;
    BN_EACH (control, *controls) BN_PUSH(*commands, bn_map_get(state, *control));
}

/* The scenarios in which the state has these commands. */
static bn_lit is_at(bn_aig *aig, const bn_lits *commands, const bn_lits *controls, const bn_map *state)
{
    bn_lit same = BN_TRUE;
    for (size_t i = 0; i < commands->count; i++)
        same = bn_and(aig, same, bn_iff(aig, commands->at[i], bn_map_get(state, controls->at[i])));
    return same;
}

/* Rounds are played until every scenario has settled or come round. Brent's method sees the latter: each
 * state is compared with that of the last round whose number is a power of two. */
bn_lit bn_loop_settle_from_cold(const bn_logic *logic, bn_substitution *loop, bn_work *work)
{
    if (!bn_logic_has_feedback(logic)) {
        bn_loop_close(logic, loop);
        return BN_TRUE;
    }
    bn_aig *aig = loop->aig = logic->network->aig;
    bn_round round = bn_round_of(logic);
    bn_lits controls = {0}, landmark = {0};
    bn_map state = {0};
    bn_network_list(logic->network, BN_CONTROL, &controls);
    BN_EACH (control, controls) bn_map_put(&state, *control, BN_FALSE);

    bn_lit settles = BN_FALSE, unfinished = logic->network->domain;
    bn_answer goes_on = BN_YES;
    for (unsigned played = 0; goes_on == BN_YES && played < MAX_ROUNDS; played++) {
        if (!(played & (played - 1))) copy_state(&landmark, &controls, &state);
        settles = bn_round_play(&round, aig, &state);
        bn_lit finished = bn_or(aig, settles, is_at(aig, &landmark, &controls, &state));
        unfinished = bn_and(aig, unfinished, bn_not(finished));
        goes_on = bn_satisfiable(aig, unfinished, NULL, work);
    }
    BN_EACH (control, controls) bn_bind(loop, *control, bn_map_get(&state, *control));
    bn_round_free(&round);
    bn_map_free(&state);
    BN_RELEASE(controls);
    BN_RELEASE(landmark);
    return goes_on == BN_NO ? settles : BN_NONE;
}
