/* Deciding a formula by evaluating it in every scenario, 512 at a time. A count such as "at most two faults"
 * leaves few scenarios among many variables, and a solver is slow to see that. */
#ifndef BN_ENUMERATE_H
#define BN_ENUMERATE_H

#include "src/formula/tape.h"
#include "src/solve/sat.h"

/* A node of the BDD of the formula's counts. Nodes 0 and 1 are the constants. */
typedef struct {
    uint32_t level, low, high;
    bool only_false; /* its one model makes every variable from its level on false */
} bn_branch;

typedef struct {
    bn_tape tape;
    BN_LIST(bn_branch) branches; /* empty if every assignment is to be tried; the root is last */
    uint64_t cost;               /* in steps of work; UINT64_MAX if it is out of reach */
} bn_enumeration;

/* Chooses the cheaper of trying every assignment and trying the models of the counts, and gives its cost. */
void bn_enumeration_plan(bn_enumeration *plan, bn_aig *aig, bn_lit formula, bn_work *work);
/* On BN_YES appends the true variables of a model to *model, which may be NULL. */
bn_answer bn_enumeration_run(const bn_enumeration *plan, bn_lits *model, bn_work *work);
void bn_enumeration_free(bn_enumeration *plan);

#endif
