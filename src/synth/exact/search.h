/* The distributed problem itself. Each observation of a controller gets unknowns for its controls, made when
 * a sample scenario leads to it. Samples are added until the closed loop holds or the unknowns conflict. */
#ifndef BN_EXACT_SEARCH_H
#define BN_EXACT_SEARCH_H

#include "src/formula/tape.h"
#include "src/synth/exact/decision_tree.h"
#include "src/synth/problem/probes.h"

/* One controller's unknowns: rows of its observation, as constants or variables, then a variable for each
 * control.
 */
typedef struct {
    bn_tape sensors;
    bn_lits rows;
    bn_map row_of; /* by the hash of the observation's formulas */
    bn_lits seen;  /* those formulas, row by row */
    bn_table table;
    size_t first_control; /* its place among the search's variables */
} bn_unknowns;

typedef struct {
    const bn_problem *problem;
    bn_design *design;
    bn_aig *aig; /* of the unknowns */
    bn_sat *sat;
    bn_lits constraints; /* that the solver has been given */
    bn_lits variables;   /* the external inputs, then each controller's controls */
    size_t externals;
    bn_lit specification;
    bn_tape specification_tape;
    bn_lits definitions; /* for each of `variables`: itself, or what the guarantee defines it as */
    bn_tape definitions_tape;
    bn_unknowns *controllers;
    bn_scenarios samples;
    bn_lits survives; /* by sample */
    bn_lits values;   /* of `variables` in the latest sample */
} bn_exact_search;

/* Adds a scenario, with the formula over the unknowns that the closed loop survives it. */
void bn_exact_add_sample(bn_exact_search *s, const bn_lits *scenario);
/* Solves until each controller's table is a function of its observation. */
bn_answer bn_exact_solve(bn_exact_search *s, const bn_lits *assumptions);
/* Adds each counterexample as a sample, until there is none (BN_YES) or no tables survive all samples
 * (BN_NO). The `committed` formulas, which may be NULL, must hold too. */
bn_answer bn_exact_sample_until_proved(bn_exact_search *s, const bn_lits *committed);

/* goals.c */
/* Meets the goals in the probes. If a choice of them loses another scenario, that becomes a sample and the
 * choice is made again. False, with the functions as they were, if the work stopped. */
bool bn_exact_meet_goals(bn_exact_search *s, bn_coverage *coverage);

#endif
