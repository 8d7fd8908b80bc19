/* Whose loads a part carries, and which partners share them. Within a region each is an output. */
#ifndef EPS_CARRY_H
#define EPS_CARRY_H

#include "eps/encode/encoder.h"

bn_lit eps_carry_formula(eps_encoder *encoder, eps_atom atom); /* of EPS_CARRIES or EPS_CARRIES_BACK */
/* For a target in the subject's region: what its own subsystem can say, which is true wherever the atom is.
 */
bn_lit eps_may_carry(eps_encoder *encoder, eps_atom atom);

/* Fills an empty list with the parts that can pool their ratings with this one, in file order. */
void eps_list_partners(bn_indices *out, const eps_diagram *diagram, uint32_t part);
/* Where one of those adds to its limit. The second is false if that rests on another subsystem. */
bn_lit eps_shares(eps_encoder *encoder, uint32_t partner, uint32_t part);
bn_lit eps_surely_shares(eps_encoder *encoder, uint32_t partner, uint32_t part);

#endif
