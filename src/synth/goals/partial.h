/* Partial goals: met with no fault and with each single fault. */
#ifndef BN_SYNTH_PARTIAL_H
#define BN_SYNTH_PARTIAL_H

#include "src/synth/game/narrow.h"

/* Puts a rule for each observation that the probes lead to ahead of the controller's functions. The contract
 * and the goals are over its inputs and controls, and the controllers upstream must be in the loop. False if
 * the work stopped before the last probe. */
bool bn_meet_in_probes(const bn_problem *problem, bn_synthesised_controller *controller, bn_lit contract,
                       const bn_local_goals *goals, const bn_lits *readings);

#endif
