/* Projection of an assumption onto some of its variables. */
#ifndef BN_PROJECT_H
#define BN_PROJECT_H

#include "src/synth/problem/problem.h"

/* A conjunction, split into factors that share no variable. */
typedef struct {
    bn_lits factors;
    bn_map factor_of; /* by variable */
} bn_factors;

void bn_factors_find(bn_factors *out, bn_aig *aig, bn_lit formula);
void bn_factors_free(bn_factors *factors);
/* The conjunction of the factors that speak of these variables. */
bn_lit bn_factors_touching(const bn_factors *factors, bn_aig *aig, const bn_lits *variables);

/* Quantifies all but the kept variables existentially. If that is too hard, it returns something weaker and
 * clears *exact. */
bn_lit bn_project(const bn_problem *problem, bn_lit formula, const bn_lits *kept, bool *exact);
/* The assumption projected onto the subsystem's inputs, without the conjuncts of the domain: that holds
 * everywhere, so a local contract need not repeat it. The network's domain_part must be filled. */
bn_lit bn_project_assumption(const bn_problem *problem, const bn_factors *assumption, uint32_t subsystem,
                             bool *exact);

#endif
