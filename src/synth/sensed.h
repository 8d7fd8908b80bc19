/* A central controller where sensors hide some faults. Its game is played over all the external inputs. */
#ifndef BN_SENSED_H
#define BN_SENSED_H

#include "src/synth/problem/problem.h"

/* Whether a controller that read the hidden faults might do what one that reads the sensors cannot. */
bool bn_may_need_hidden_faults(const bn_problem *problem);
/* Where it might not: appends to *out controllers that meet the same pairs by reading the sensors. */
void bn_design_through_sensors(bn_design *out, const bn_problem *problem, const bn_design *design);

#endif
