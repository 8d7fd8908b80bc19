/* A network with sensors, as its controllers see it. Each of the sensors' outputs is true where a hidden
 * fault is, if it has one, or any of some causes, which are faults that a controller may read. */
#ifndef BN_SENSORS_H
#define BN_SENSORS_H

#include "src/model/design.h"

static inline bool bn_is_sensed(const bn_network *network, bn_lit variable)
{
    const bn_var *var = bn_var_of(network, variable);
    return var->role == BN_OUTPUT && network->subsystems.at[var->subsystem].is_sensors;
}

/* Whether the scenario alone fixes the variable, which a controller then takes as an external input. */
static inline bool bn_is_given(const bn_network *network, bn_lit variable)
{
    return bn_var_of(network, variable)->role == BN_EXTERNAL || bn_is_sensed(network, variable);
}

uint32_t bn_first_reader(const bn_network *network, bn_lit variable); /* sensors apart; BN_NONE if none */
/* Appends all that one controller could read of a scenario, in the order of the external inputs. */
void bn_list_readable(const bn_network *network, bn_lits *out);
/* Whether a given variable is true in the scenario, which lists the true external inputs. */
bool bn_given_in(const bn_network *network, bn_lit variable, const bn_lits *scenario);

/* Each cause that is true shows in the outputs that it reaches. */
bn_lit bn_causes_show(const bn_network *network);
/* An assumption with what follows from it for the sensors' outputs. It keeps its form, and speaks of a hidden
 * fault only if it did before in another way than through them. */
bn_lit bn_sensed_assumption(const bn_network *network, bn_lit assumption);

/* Many scenarios give the same readings. The *plain* one among them has no hidden fault that a cause covers.
 * This is false, whatever the outputs are, where commands that meet the pair there meet it in the others. */
bn_lit bn_asks_more_than_plain(const bn_network *network, bn_pair pair);
/* Fills *out with a controller that reads no hidden fault, and acts as this one does in the plain scenario.
 */
void bn_controller_through_sensors(bn_synthesised_controller *out, const bn_network *network,
                                   const bn_synthesised_controller *controller);

#endif
