/* What can go wrong in a diagram between steady states. bn_verify finds the hazards of a protocol. */
#ifndef EPSYNTH_HAZARDS_H
#define EPSYNTH_HAZARDS_H

#include <epsynth/simulation.h>

BN_BEGIN_PUBLIC

/* Warns where the logic, settled from cold, leaves a failed AC source connected to a live island: its
 * recovery would parallel them, and no interlock can help. eps_model_lint_result does this for synthesised
 * logic. */
void eps_model_lint_switching(eps_model *model, const bn_protocol *protocol, const bn_limits *limits,
                              bn_messages *messages);

/* Appends a sentence for each thing that the switching rules forbid in these positions, and that the steady
 * state does not show: power at a failed `isolate` member or a short, and what holds only once a short has
 * stopped its feeders. */
void eps_state_list_breaches(bn_strings *out, const eps_state *state);

BN_END_PUBLIC

#endif
