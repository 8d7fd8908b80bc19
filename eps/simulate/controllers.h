/* A protocol's controllers at work on a circuit. */
#ifndef EPS_CONTROLLERS_H
#define EPS_CONTROLLERS_H

#include "eps/simulate/circuit.h"
#include "src/model/logic.h"
#include <epsynth/synthesis.h>

typedef struct eps_controllers eps_controllers;

/* They borrow the circuit, but not the logic. */
eps_controllers *eps_controllers_new(eps_circuit *circuit, const bn_logic *logic);
/* The same from a protocol and the model's network. NULL, after errors, if they do not fit each other. */
eps_controllers *eps_controllers_read(eps_circuit *circuit, const bn_network *network,
                                      const bn_protocol *protocol, bn_messages *messages);
bool eps_controllers_have_feedback(const eps_controllers *controllers); /* of those that were read */
void eps_controllers_free(eps_controllers *controllers);                /* accepts NULL */

/* Sets commands[part] for each contactor, with every reading taken from the circuit as it stands. */
void eps_controllers_decide(eps_controllers *controllers, bool *commands);

#define EPS_MAX_ROUNDS 1000000

typedef enum { EPS_SETTLES, EPS_OSCILLATES, EPS_TOO_MANY_ROUNDS } eps_settling;

/* Plays rounds from the commands that stand, and leaves the circuit solved. If the logic oscillates, it stops
 * in a state on the cycle. */
eps_settling eps_controllers_settle(eps_controllers *controllers);

/* After EPS_OSCILLATES: goes round the cycle once, and appends the contactors commanded closed by each round.
 */
void eps_controllers_list_cycle(eps_controllers *controllers, bn_string_lists *out);

#endif
