/* Budgets. A safety rule that sums over several subsystems couples them, so it may come with a stronger rule
 * that one subsystem can keep alone. Algorithm 1 uses that in its place. */
#ifndef BN_BUDGETS_H
#define BN_BUDGETS_H

#include "src/synth/problem/problem.h"
#include <epsynth/synthesis.h>

bool bn_has_budgets(const bn_network *network);
/* The guarantee of one of the problem's pairs, with each budget in place of its rule. */
bn_lit bn_budgeted_guarantee(const bn_problem *problem, size_t pair);

/* bn_meet_goals, with the budgets as goals unless the design is central. The goals are then partial, with a
 * note, unless it is proved that no controller could meet more of them by going past its budgets. */
bn_goals bn_meet_goals_within_budgets(const bn_problem *problem, bn_design *design, bool central,
                                      bn_strings *notes, bn_messages *messages);

#endif
