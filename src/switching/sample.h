/* Hazards of one site by simulation, 64 transfers at a time. Most of the evidence for a list comes from here,
 * at a small part of the solver's cost. */
#ifndef BN_SWITCHING_SAMPLE_H
#define BN_SWITCHING_SAMPLE_H

#include "src/switching/closings.h"
#include "src/switching/evidence.h"

typedef struct bn_sampler bn_sampler;

/* `evidence` is by variable of the network, and sampling adds to it. The sampler borrows both arguments. */
bn_sampler *bn_sampler_new(const bn_closings *closings, bn_evidence *evidence);
void bn_sampler_free(bn_sampler *sampler);            /* accepts NULL */
uint64_t bn_sampler_gates(const bn_sampler *sampler); /* the size of the site's formulas */

void bn_sample_anywhere(bn_sampler *sampler);
/* Takes the solver's last model, a hazard of this control, with as few of its late controls as will do. Then
 * samples in its scenario, which chance would seldom draw. Returns false, and does nothing, if none is late.
 */
bool bn_sample_from_model(bn_sampler *sampler, bn_lit control);

#endif
