/* Formulas that bound wide sums tightly, such as loads that must be split between two sources. A SAT solver
 * learns little from adders, so these get methods of their own: a local search for a model, and a branch and
 * bound that also refutes. */
#ifndef BN_PACKING_H
#define BN_PACKING_H

#include "src/solve/sat.h"

bool bn_is_wide_sum(const bn_aig *aig, bn_lit lit); /* or the negation of one */

typedef struct bn_packing bn_packing;

/* NULL unless a conjunct of the formula is a wide sum or has one as an alternative, once the conjuncts that
 * are variables are put in. */
bn_packing *bn_packing_new(bn_aig *aig, bn_lit formula, bn_work *work);
void bn_packing_free(bn_packing *packing); /* accepts NULL */

/* Gives the methods about `steps` of work between them. On BN_YES appends a literal of each variable of a
 * model. */
bn_answer bn_packing_solve(bn_packing *packing, uint64_t steps, bn_lits *model);

#endif
