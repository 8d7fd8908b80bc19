/* Where some setting of the controls makes a formula true. Conjuncts that share no control stay in BDDs of
 * their own until their controls are gone. */
#ifndef BN_PROJECT_H
#define BN_PROJECT_H

#include "src/model/network.h"
#include "src/solve/bdd.h"

/* Some conjuncts, together. */
typedef struct {
    bn_bdd f;            /* it has a counted reference */
    bn_indices controls; /* the levels of those that it may depend on, rising */
} bn_bdd_factor;
typedef BN_LIST(bn_bdd_factor) bn_bdd_factors;

/* A session, with the rules that every projection must meet too. */
typedef struct {
    const bn_network *network;
    bn_bdds *bdds;
    bn_bdd_factors rules; /* no two share a control */
    bn_map rule_of;       /* by a control's level */
    bn_bdd possible;      /* where some controls meet all the rules */
} bn_projector;

/* The variables run from the top level down. The rules are flattened. Close it even if the session fails. */
void bn_projector_open(bn_projector *projector, const bn_network *network, const bn_lits *order, bn_lit rules,
                       size_t max_nodes, bn_work *work);
void bn_projector_close(bn_projector *projector); /* accepts {0} */
/* Over the external inputs that the cube `given` leaves open: some controls meet both the rules and the
 * flattened formula. */
bn_bdd bn_project_controls(bn_projector *projector, bn_lit formula, bn_bdd given);

#endif
