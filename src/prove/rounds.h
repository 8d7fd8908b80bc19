/* Rounds of logic with feedback, on sets of states. A state is a scenario and the commands that stand, and a
 * set of them is a BDD over the external inputs and the controls. */
#ifndef BN_ROUNDS_H
#define BN_ROUNDS_H

#include "src/model/loop.h"
#include "src/solve/bdd.h"

/* One control in its controller's turn. While the turn is taken, a second variable holds its next value. */
typedef struct {
    bn_bdd next;          /* that variable */
    bn_bdd keeps_command; /* the present value is the command */
    bn_bdd takes_command; /* the next value is the command */
    bn_bdd last_read;     /* the set of this turn's controls that no later update of the turn reads */
} bn_update;

typedef struct {
    BN_LIST(bn_update) updates;
    bn_bdd controls, nexts; /* sets of variables */
    bn_bdd unchanged;       /* each next value is the present one */
} bn_symbolic_turn;

typedef struct {
    bn_network *network;
    bn_bdds *bdds; /* test bn_bdd_failed before trusting any result */
    BN_LIST(bn_symbolic_turn) turns;
    bn_lits externals, controls;
    bn_bdd
        forgotten; /* the set of what the next scenario cannot see: the inputs, and controls nobody reads */
} bn_rounds;

void bn_rounds_open(bn_rounds *rounds, bn_network *network, const bn_round *round, bn_work *work);
void bn_rounds_close(bn_rounds *rounds);

/* Where these states are one round later. */
bn_bdd bn_rounds_after(const bn_rounds *rounds, bn_bdd states);

/* Those of the states that a round does not change. */
bn_bdd bn_rounds_settled(const bn_rounds *rounds, bn_bdd states);

/* The commands from which some rounds lead to these, in the scenario, which is a cube. */
bn_bdd bn_rounds_leading_to(const bn_rounds *rounds, bn_bdd commands, bn_bdd scenario);

#endif
