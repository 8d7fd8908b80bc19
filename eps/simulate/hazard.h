/* The switching rules, judged on a circuit. */
#ifndef EPS_SIMULATE_HAZARD_H
#define EPS_SIMULATE_HAZARD_H

#include "src/prove/hazards.h"

/* As bn_simulator.replays_hazard; `model` is an eps_diagram. */
bool eps_replay_hazard(const void *model, const bn_logic *logic, const bn_hazard *hazard,
                       bn_violation *violation);

#endif
