/* Why there is no protocol. */
#ifndef BN_SYNTH_EXPLAIN_H
#define BN_SYNTH_EXPLAIN_H

#include "src/synth/problem/probes.h"
#include "src/synth/problem/problem.h"
#include <epsynth/synthesis.h>

/* Shrinks a lost scenario to the fewest faults, and fills the result's counterexample and conflict. */
void bn_explain_loss(const bn_problem *problem, bn_lits *lost, bn_result *result);
/* Fills the result's witnesses and confusions and, if asked, the sensors that would each mend the
 * architecture. */
void bn_explain_architecture(const bn_problem *problem, const bn_scenarios *witnesses, bool sensors,
                             bn_result *result);

#endif
