/* Logic in mid-transfer. The controls stand for positions, which may be any, and every controller takes its
 * readings from them. */
#ifndef BN_SWITCHING_MOTION_H
#define BN_SWITCHING_MOTION_H

#include "src/model/logic.h"
#include "src/switching/refutations.h"
#include "src/switching/scope.h"

typedef struct {
    const bn_switching_scope *scope;
    const bn_logic *logic;
    bn_aig *aig;
    bn_work *work;
    bn_refutations *refutations;
    bn_map command_of;       /* a control to its command, over the external inputs and the positions */
    bn_substitution settled; /* positions to the commands in which the logic settles from cold */
    bn_lit judged; /* the scenarios in which safety is required and the logic settles; BN_NONE if unknown */
} bn_motion;

/* The logic may leave out controllers on which no rule depends, even by way of another's readings. */
void bn_motion_start(bn_motion *motion, const bn_switching_scope *scope, const bn_logic *logic,
                     bn_refutations *refutations, bn_work *work);
void bn_motion_free(bn_motion *motion);

bn_lit bn_motion_command(const bn_motion *motion, bn_lit control);
/* Where the control is commanded open, can open, and has not. That is what a wait for it rules out. */
bn_lit bn_motion_late(const bn_motion *motion, bn_lit control);
/* Where it can move, and is not where it will settle. */
bn_lit bn_motion_misplaced(bn_motion *motion, bn_lit control);

/* Adds the controls whose positions the commands of these depend on, directly or not, and sorts them. */
void bn_motion_add_influences(const bn_motion *motion, bn_lits *controls);

/* Where the rule holds in the settled state, but not once the positions are replaced. */
bn_lit bn_motion_breaks(bn_motion *motion, bn_substitution *positions, uint32_t rule);

/* Whether the commands, all carried out, can break a rule of the site that holds once the logic has settled.
 * If not, a control that waits for all of the site has no hazard there: whatever is closed is then commanded
 * closed, and no opening breaks a rule. For commands that read no position this takes no search. */
bn_answer bn_commands_can_break(bn_motion *motion, const bn_site *site);

#endif
