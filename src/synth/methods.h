/* The methods of synthesis, and the steps that follow them. */
#ifndef BN_METHODS_H
#define BN_METHODS_H

#include "src/synth/problem.h"
#include <epsynth/synthesis.h>

/* Algorithm 1, or its refinement. BN_NO means that every distribution was tried with nothing left out, which
 * proves the problem unrealizable only where the completeness theorem applies. */
bn_answer bn_decompose(const bn_problem *problem, bool refined, bn_design *design);
/* Whether the completeness theorem applies. Appends to `reasons`, which may be NULL, why it does not. */
bool bn_theorem_applies(const bn_problem *problem, bn_strings *reasons);

/* Scenarios, each as its true external inputs. */
typedef BN_LIST(bn_lits) bn_scenarios;
void bn_scenarios_free(bn_scenarios *scenarios);
/* Appends the scenario with no fault and each with one, under the settings of the other external inputs. */
void bn_list_probes(const bn_network *network, const bn_lits *externals, bn_scenarios *out);

typedef struct {
    const bn_scenarios *seeds; /* to try first; may be NULL */
    bn_scenarios *witnesses;   /* on BN_NO gets a minimal set that no controllers survive; may be NULL */
    bool goals;                /* meet them in the probes; cleared if that cost too much */
} bn_exact_options;
/* Decides whether the design's units, with their inputs, have functions that meet every pair. */
bn_answer bn_solve_exactly(const bn_problem *problem, bn_design *design, bn_exact_options *options);

/* Replaces the design's functions by those that the goals pick inside its contracts. */
bn_goals bn_meet_goals(const bn_problem *problem, bn_design *design, bool central, bn_strings *notes,
                       bn_messages *messages);

/* Fill the result's counterexample and conflict from some lost scenario, or its witnesses and sensors. */
void bn_explain_loss(const bn_problem *problem, bn_lits *lost, bn_result *result);
void bn_explain_architecture(const bn_problem *problem, const bn_scenarios *witnesses, bool sensors,
                             bn_result *result);

#endif
