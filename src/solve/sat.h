/* An incremental SAT solver over formulas. Clauses are made on demand. Only sat.c knows PicoSAT. */
#ifndef BN_SAT_H
#define BN_SAT_H

#include "src/base/work.h"
#include "src/formula/tape.h"

typedef enum { BN_NO, BN_YES, BN_UNDECIDED } bn_answer;
typedef struct bn_sat bn_sat;

bn_sat *bn_sat_new(bn_aig *aig, bn_work *work);
void bn_sat_free(bn_sat *sat); /* accepts NULL */

/* Adds the formula as clauses: it holds in every later solve. */
void bn_sat_require(bn_sat *sat, bn_lit formula);
/* The same, but as one unit clause. Use it for formulas that are long conjunctions of each other, where
 * splitting each would be quadratic. */
void bn_sat_require_whole(bn_sat *sat, bn_lit formula);
/* Branches on this variable before any gate, and tries to make the literal true at each solve. */
void bn_sat_prefer(bn_sat *sat, bn_lit literal);
/* From now on each solve tries the preferred variables at random values. The draws repeat from run to run. */
void bn_sat_randomise_phases(bn_sat *sat);
/* Whether the requirements and the assumptions, which are any formulas, can hold together. */
bn_answer bn_sat_solve(bn_sat *sat, const bn_lit *assumptions, size_t count);
/* A variable's literal in the last model found. A variable that the solver has not met is false. */
bool bn_sat_value(const bn_sat *sat, bn_lit literal);
void bn_sat_evaluate(const bn_sat *sat, bn_tape *tape); /* runs it on the last model */
/* Directly after BN_NO: drops the assumptions that the refutation did not use. Keeps their order. */
void bn_sat_keep_core(bn_sat *sat, bn_lits *assumptions);
/* Shrinks `assumptions`, refuted together with `fixed`, until each is needed or the work stops. */
void bn_sat_minimise_core(bn_sat *sat, const bn_lits *fixed, bn_lits *assumptions);

/* Whether the formula has a model, by the solver, by BDDs or by enumeration, whichever answers first. On
 * BN_YES appends the true variables of one to *model, which may be NULL. */
bn_answer bn_satisfiable(bn_aig *aig, bn_lit formula, bn_lits *model, bn_work *work);

#endif
