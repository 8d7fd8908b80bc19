/* What a controller reads in the probes. */
#ifndef BN_OBSERVATIONS_H
#define BN_OBSERVATIONS_H

#include "src/synth/problem/probes.h"

/* Distinct rows, each with a value for each input; the normal scenario's is the first. */
typedef struct {
    const bn_lits *inputs;
    BN_LIST(bool) cells;
    size_t count;
    size_t singles; /* so many rows give BN_COVERS_SINGLES */
    bn_coverage coverage;
} bn_observations;

/* `readings` gives each input as a formula of the external inputs. The caller releases the cells. */
bn_observations bn_observe(const bn_problem *problem, const bn_lits *inputs, const bn_lits *readings);

static inline const bool *bn_observation(const bn_observations *observations, size_t row)
{
    return observations->cells.at + row * observations->inputs->count;
}

/* A short formula of the inputs that is true in just these rows, or BN_NONE if BDDs are not to be had. */
bn_lit bn_observed(const bn_problem *problem, const bn_observations *observations);

#endif
