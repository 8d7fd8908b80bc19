/* One controller's functions by BDDs, from its contract and its goals. */
#ifndef BN_SYNTH_NARROW_H
#define BN_SYNTH_NARROW_H

#include "src/synth/problem/problem.h"

/* A controller's goals, over its inputs and controls, most important first. */
typedef struct {
    bn_lits formulas;
    bn_lits as_normal; /* then these literals of controls, as bn_goal describes */
    bn_lits normal;    /* if there are any: a literal for each input, as it is in the normal scenario */
    bn_lit unobserved; /* the inputs at which any commands will do */
} bn_local_goals;

typedef enum {
    BN_NARROWED,
    BN_TOO_MANY_CASES, /* with fewer values of the inputs it may succeed */
    BN_NO_DIAGRAMS     /* the goals themselves could not be built */
} bn_narrowing;

/* Replaces the controller's functions by those that meet the contract and, in every scenario, each goal that
 * the earlier ones allow. Both are over its inputs and controls. It changes nothing if the BDD session
 * fails or the functions take more than `most_nodes`. */
bn_narrowing bn_meet_by_bdds(const bn_problem *problem, bn_synthesised_controller *controller,
                             bn_lit contract, const bn_local_goals *goals, size_t most_nodes);

#endif
