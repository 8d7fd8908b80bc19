/* From a diagram to a Boolean network with its contracts and goals. */
#ifndef EPS_ENCODE_H
#define EPS_ENCODE_H

#include "eps/model/atoms.h"
#include "src/model/network.h"

/* How live paths are written. Tests force each way; everything else takes the cheaper. */
typedef enum { EPS_REACH_CHEAPER, EPS_REACH_PATHS, EPS_REACH_ELIMINATION } eps_reach_method;

/* The network borrows the diagram. Its first variables are the external inputs, one for each of the
 * first events of the table. Its contracts are the diagram's, in order. Its safety rules are: nothing
 * paralleled, by subsystem; each isolated member; each `always`; each `backfeed`; each rating that could be
 * passed. The caller owns it. */
bn_network *eps_encode(const eps_diagram *diagram, eps_reach_method method);

/* These take a network from eps_encode. */

/* An atom over the network's variables; bn_network_flatten takes it down to faults and commands. A fault
 * that can vary is a literal of one external input: stuck_open(C), stuck_closed(C), or healthy(X) negated. */
bn_lit eps_encoded_atom(bn_network *network, eps_atom atom);
/* The external input of an event that can occur. */
static inline bn_lit eps_encoded_event(const bn_network *network, uint32_t event)
{
    return network->variables.at[event].lit;
}
/* The control variable of a contactor. */
bn_lit eps_encoded_command(const bn_network *network, uint32_t contactor);

#endif
