/* The two ways in which one unit meets its goals. The contract and the goals are over its inputs and
 * controls. */
#ifndef BN_GOALS_H
#define BN_GOALS_H

#include "src/synth/methods.h"

/* Replaces the unit's functions. False, and no change, if that costs too much or their BDDs are larger. */
bool bn_meet_everywhere(const bn_problem *problem, bn_unit *unit, bn_lit contract, const bn_lits *goals,
                        size_t most_nodes);
/* Puts a rule for each observation that the probes lead to ahead of the unit's functions. The units upstream
 * must be in the loop. False if the work stopped before the last probe. */
bool bn_meet_in_probes(const bn_problem *problem, bn_unit *unit, bn_lit contract, const bn_lits *goals,
                       bn_substitution *loop);

#endif
