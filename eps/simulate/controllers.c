#include "eps/simulate/controllers.h"

#include "src/formula/tape.h"
#include "src/model/loop.h"

typedef struct {
    BN_LIST(eps_atom) readings;
    bool reads_power; /* so the circuit must be solved first */
    bn_tape commands; /* from the readings */
    bn_indices contactors;
} controller;

struct eps_controllers {
    eps_circuit *circuit;
    BN_LIST(controller) each;
    bool feedback;
    bool *marked;   /* by part: its command in the state that was last marked */
    size_t differs; /* how many commands are otherwise now */
};

static controller compile(const eps_diagram *diagram, const bn_logic *logic,
                          const bn_bound_controller *source)
{
    controller made = {0};
    bn_lits ports = {0}, commands = {0};
    BN_EACH (input, source->inputs) {
        eps_atom reading = eps_atom_of_key(input->key);
        made.reads_power |=
            reading.kind == EPS_POWERED || reading.kind == EPS_FED || reading.kind == EPS_FEEDS;
        BN_PUSH(made.readings, reading);
        BN_PUSH(ports, input->port);
    }
    BN_EACH (step, source->steps) {
        if (step->control == BN_NONE) continue;
        const char *id = bn_var_of(logic->network, step->control)->name.id;
        BN_PUSH(made.contactors, bn_names_exact(diagram->names, id) / EPS_NAME_KINDS);
        BN_PUSH(commands, step->formula);
    }
    bn_tape_record(&made.commands, logic->network->aig, commands.at, commands.count, &ports);
    BN_RELEASE(ports);
    BN_RELEASE(commands);
    return made;
}

eps_controllers *eps_controllers_new(eps_circuit *circuit, const bn_logic *logic)
{
    eps_controllers *controllers = BN_NEW(eps_controllers, 1);
    controllers->circuit = circuit;
    controllers->marked = BN_NEW(bool, circuit->diagram->parts.count);
    BN_EACH (source, logic->controllers) BN_PUSH(controllers->each, compile(circuit->diagram, logic, source));
    return controllers;
}

eps_controllers *eps_controllers_read(eps_circuit *circuit, const bn_network *network,
                                      const bn_protocol *protocol, bn_messages *messages)
{
    bn_network *working = bn_network_working_copy(network);
    bn_logic *logic = NULL;
    eps_controllers *controllers = NULL;
    if (bn_logic_bind(&logic, working, protocol, true, messages) == BN_OK) {
        controllers = eps_controllers_new(circuit, logic);
        controllers->feedback = bn_logic_has_feedback(logic);
    }
    bn_logic_free(logic);
    bn_network_free(working);
    return controllers;
}

bool eps_controllers_have_feedback(const eps_controllers *controllers)
{
    return controllers->feedback;
}

void eps_controllers_free(eps_controllers *controllers)
{
    if (!controllers) return;
    BN_EACH (one, controllers->each) {
        BN_RELEASE(one->readings);
        BN_RELEASE(one->contactors);
        bn_tape_free(&one->commands);
    }
    BN_RELEASE(controllers->each);
    free(controllers->marked);
    free(controllers);
}

static void mark_state(eps_controllers *controllers)
{
    BN_EACH (one, controllers->each)
        BN_EACH (contactor, one->contactors)
            controllers->marked[*contactor] = controllers->circuit->parts[*contactor].commanded;
}

/* Leaves the controller's commands on its tape. */
static void take_readings(controller *one, eps_circuit *circuit)
{
    if (one->reads_power) eps_circuit_solve(circuit);
    for (size_t i = 0; i < one->readings.count; i++)
        bn_tape_set(&one->commands, i, bn_word(eps_circuit_holds(circuit, one->readings.at[i])));
    bn_tape_run(&one->commands);
}

void eps_controllers_decide(eps_controllers *controllers, bool *commands)
{
    BN_EACH (one, controllers->each) {
        take_readings(one, controllers->circuit);
        for (size_t i = 0; i < one->contactors.count; i++)
            commands[one->contactors.at[i]] = bn_tape_get(&one->commands, i);
    }
}

/* Returns whether any command changed. */
static bool play_round(eps_controllers *controllers)
{
    eps_circuit *circuit = controllers->circuit;
    bool changed = false;
    controllers->differs = 0;
    BN_EACH (one, controllers->each) {
        take_readings(one, circuit);
        for (size_t i = 0; i < one->contactors.count; i++) {
            uint32_t contactor = one->contactors.at[i];
            bool closed = bn_tape_get(&one->commands, i);
            changed = changed || closed != circuit->parts[contactor].commanded;
            controllers->differs += closed != controllers->marked[contactor];
            eps_circuit_command(circuit, contactor, closed);
        }
    }
    eps_circuit_solve(circuit);
    return changed;
}

/* Brent's method finds a cycle: each state is compared with that of the last round whose number is a power of
 * two. */
eps_settling eps_controllers_settle(eps_controllers *controllers)
{
    for (unsigned played = 0; played < EPS_MAX_ROUNDS; played++) {
        if (!(played & (played - 1))) mark_state(controllers);
        if (!play_round(controllers)) return EPS_SETTLES;
        if (!controllers->differs) return EPS_OSCILLATES;
    }
    return EPS_TOO_MANY_ROUNDS;
}

void eps_controllers_list_cycle(eps_controllers *controllers, bn_string_lists *out)
{
    const eps_circuit *circuit = controllers->circuit;
    do {
        play_round(controllers);
        BN_PUSH(*out, {0});
        for (uint32_t part = 0; part < circuit->diagram->parts.count; part++)
            if (circuit->parts[part].commanded)
                bn_strings_add(&BN_LAST(*out), circuit->diagram->parts.at[part].id);
    } while (controllers->differs);
}
