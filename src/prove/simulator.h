/* A second reading of a model, which shares nothing with the network's formulas. Synthesis and the proof both
 * trust those, so a fault in them would pass both. */
#ifndef BN_SIMULATOR_H
#define BN_SIMULATOR_H

#include "src/prove/hazards.h"
#include "src/prove/histories.h"
#include <epsynth/proof.h>

typedef struct bn_simulator {
    /* Whether the logic ends the history in this violation: of the kind GUARANTEE, SAFETY or STEADY. */
    bool (*confirms)(const void *model, const bn_logic *logic, const bn_history *history,
                     const bn_violation *violation);
    /* Runs the logic in a sample of scenarios. Returns NULL, or what went wrong, which the caller frees. */
    char *(*find_fault)(const void *model, const bn_logic *logic);
    /* Whether the hazard happens. Fills in the violation's `closed` and `paths`. */
    bool (*replays_hazard)(const void *model, const bn_logic *logic, const bn_hazard *hazard,
                           bn_violation *violation);
} bn_simulator;

#endif
