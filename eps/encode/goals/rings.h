/* When a contactor closes a ring: it conducts, and its ends are also joined without it. */
#ifndef EPS_RINGS_H
#define EPS_RINGS_H

#include "eps/encode/encoder.h"

/* Fills rings[contactor] for each contactor of the region. False, with nothing filled, if the region is so
 * densely tied that the formulas would be too large. */
bool eps_find_rings(eps_encoder *encoder, uint32_t region, bn_lit *rings);

#endif
