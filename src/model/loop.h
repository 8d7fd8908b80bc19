/* The closed loop of a protocol and its network.
 *
 * In a round the controllers act in order, each on the state that it finds. Rounds repeat until one changes
 * nothing: the logic has settled. It starts cold, with every control false. */
#ifndef BN_LOOP_H
#define BN_LOOP_H

#include "src/base/work.h"
#include "src/model/logic.h"

/* Whether a controller reads something that it or a later controller can affect. Only such logic can
 * remember, or need a second round. */
bool bn_logic_has_feedback(const bn_logic *logic);

/* What one controller does in a round. */
typedef struct {
    bn_lits controls;
    bn_lits commands; /* by control: over the external inputs, and the controls as it finds them */
} bn_turn;
typedef BN_LIST(bn_turn) bn_round; /* by controller */

bn_round bn_round_of(const bn_logic *logic);
void bn_round_free(bn_round *round);

/* Plays a round. `state` maps the positive literal of every control to a formula for its command.
 * Returns where the round changed nothing. */
bn_lit bn_round_play(const bn_round *round, bn_aig *aig, bn_map *state);

/* For logic without feedback. Afterwards bn_substitute(loop, f) gives any flattened f over the external
 * inputs alone. */
void bn_loop_close(const bn_logic *logic, bn_substitution *loop);

/* The same for any logic, as it settles from cold. Returns the scenarios in which it does settle, or BN_NONE
 * if the work stopped or it takes over a thousand rounds to tell. */
bn_lit bn_loop_settle_from_cold(const bn_logic *logic, bn_substitution *loop, bn_work *work);

#endif
