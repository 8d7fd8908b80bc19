/* Partial goals: met at what a controller reads in the probes. Elsewhere its functions stay as they are. */
#ifndef BN_PARTIAL_H
#define BN_PARTIAL_H

#include "src/synth/game/narrow.h"
#include "src/synth/goals/observations.h"

/* The contract is over the controller's inputs and controls. */

/* At all the observations at once. False, and no change, if the BDDs fail or pass `most_nodes`. */
bool bn_meet_observed_by_bdds(const bn_problem *problem, bn_synthesised_controller *controller,
                              bn_lit contract, const bn_local_goals *goals,
                              const bn_observations *observations, size_t most_nodes);
/* One observation at a time, with the solver. Returns what it covered before the work stopped. */
bn_coverage bn_meet_one_by_one(const bn_problem *problem, bn_synthesised_controller *controller,
                               bn_lit contract, const bn_local_goals *goals,
                               const bn_observations *observations);

#endif
