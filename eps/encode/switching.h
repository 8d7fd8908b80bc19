/* What can go wrong between steady states, as formulas. */
#ifndef EPS_ENCODE_SWITCHING_H
#define EPS_ENCODE_SWITCHING_H

#include "src/model/network.h"
#include "src/model/switching_rules.h"

/* A bn_front_end's callback. It gives one rule for each of eps_switching_rules_of, in order. */
void eps_list_switching_rules(void *encoder, bn_switching_rules *out);

/* Where the AC source has failed, and would be paralleled if it recovered while no contactor moved. It is
 * over the external inputs and controls of a network from eps_encode. */
bn_lit eps_encoded_return_parallels(bn_network *network, uint32_t source);

#endif
