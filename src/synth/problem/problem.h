/* What every method works on. */
#ifndef BN_PROBLEM_H
#define BN_PROBLEM_H

#include "src/model/design.h"
#include "src/solve/bdd.h"
#include "src/solve/sat.h"

typedef struct {
    bn_network *network;
    bn_aig *aig;
    bn_work *work;
    /* The safety rules first, if there are any; then each contract that some scenario meets. The pairs
     * together say all that the network requires. */
    bn_pairs pairs;
    bool has_safety_pair, vacuous;
} bn_problem;

/* Warns of each assumption that no scenario meets. */
void bn_problem_start(bn_problem *problem, bn_network *network, bn_work *work, bn_messages *messages);
void bn_problem_free(bn_problem *problem);

/* Appends a controller for each subsystem that has controls, with no functions yet. */
void bn_problem_controllers(const bn_problem *problem, bn_design *design);
/* A BDD session over the variables of these formulas, in the network's order. */
bn_bdds *bn_problem_bdds(const bn_problem *problem, const bn_lit *formulas, size_t count);

/* The last subsystem that a formula with this support needs: the latest to set one of its variables, or to be
 * the first reader of one. */
uint32_t bn_last_subsystem_of(const bn_network *network, const bn_lits *support);
/* Whether the variable is one of the subsystem's controls or outputs. */
bool bn_owns(const bn_network *network, uint32_t subsystem, bn_lit variable);

#endif
