/* Why there is no protocol. */
#ifndef BN_SYNTH_EXPLAIN_H
#define BN_SYNTH_EXPLAIN_H

#include "src/synth/problem/probes.h"
#include "src/synth/problem/problem.h"
#include <epsynth/synthesis.h>

/* Shrinks a lost scenario to the fewest faults, and fills the result's counterexample and conflict. Each of
 * the two may cost `steps`; the result's notes say if that was too little. */
void bn_explain_loss(const bn_problem *problem, bn_lits *lost, uint64_t steps, bn_result *result);
/* Fills the result's witnesses and confusions and, if asked, the sensors that would each mend the
 * architecture. */
void bn_explain_architecture(const bn_problem *problem, const bn_scenarios *witnesses, bool sensors,
                             bn_result *result);
/* Fills the witnesses and confusions where a central controller fails for the faults that sensors hide. */
void bn_explain_hidden_faults(const bn_problem *problem, const bn_scenarios *witnesses, bn_result *result);

#endif
