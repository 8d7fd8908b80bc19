/* Picking, inside each local contract, the commands that meet the goals in order. */
#ifndef BN_SYNTH_GOALS_H
#define BN_SYNTH_GOALS_H

#include "src/synth/problem/problem.h"
#include <epsynth/synthesis.h>

/* Replaces the design's functions by those that the goals pick. Where the goals are partial, notes why. */
bn_goals bn_meet_goals(const bn_problem *problem, bn_design *design, bool central, bn_strings *notes,
                       bn_messages *messages);

#endif
