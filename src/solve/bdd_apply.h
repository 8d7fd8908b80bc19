/* The operations that combine BDDs, on BuDDy's nodes. Only bdd.c uses this.
 *
 * BuDDy's own cannot be used. It resizes its caches only between operations, and only with the node table. An
 * operation with many more subproblems than the cache has entries forgets each result before it needs it
 * again, and takes time exponential in the diagram's depth. If it makes no nodes, no hook is called to stop
 * it. Here the cache grows during an operation, and every step is counted. */
#ifndef BN_BDD_APPLY_H
#define BN_BDD_APPLY_H

#include "src/solve/bdd.h"

typedef enum {
    BN_BDD_AND,
    BN_BDD_OR,
    BN_BDD_XOR,
    BN_BDD_AND_NOT,
    BN_BDD_IMPLIES,
    BN_BDD_INTERSECTS, /* a constant: whether f and g have a common model */
    BN_BDD_EXCEEDS,    /* a constant: whether f has a model that g lacks */
    /* These take a third operand. */
    BN_BDD_ITE,
    BN_BDD_RESTRICT,      /* f, by the cube h */
    BN_BDD_EXISTS_AND,    /* over the variables of h */
    BN_BDD_EXISTS_AND_NOT /* likewise */
} bn_bdd_operation;

typedef struct bn_bdd_applier bn_bdd_applier;

/* For the BuDDy that is running; NULL if its nodes are not laid out as those of version 2.4. `on_steps` is
 * told of the steps taken, a few thousand at a time, and may leave by longjmp. */
bn_bdd_applier *bn_bdd_applier_new(size_t max_nodes, void (*on_steps)(uint64_t steps));
void bn_bdd_applier_free(bn_bdd_applier *applier); /* accepts NULL */
/* Call it after each garbage collection. */
void bn_bdd_applier_forget_dead(bn_bdd_applier *applier);

/* The result carries no reference. An operand that the operation does not take is BN_BDD_FALSE. Raises
 * BuDDy's error if an operand has been collected, or if the operation outgrows the largest cache. */
bn_bdd bn_bdd_apply(bn_bdd_applier *applier, bn_bdd_operation what, bn_bdd f, bn_bdd g, bn_bdd h);

#endif
