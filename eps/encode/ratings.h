/* What rated parts carry and may carry, as weighted terms over a network from eps_encode. */
#ifndef EPS_RATINGS_H
#define EPS_RATINGS_H

#include "eps/encode/encode.h"

/* Amounts are in thousandths of the part's `summed` unit. bn_network_flatten takes the terms down to faults,
 * signals and commands. The part is overloaded where either burden comes to more than the limit. */
typedef struct {
    bn_addends burdens[2]; /* forwards and backwards; a feeder has none backwards */
    bn_addends limit;      /* its own rating, always true, then those of its partners */
} eps_rating_terms;

/* Of a feeder, transformer or contactor. There is a term for each bus and condition, and for each loss. */
void eps_encoded_rating(eps_rating_terms *out, bn_network *network, uint32_t part);
void eps_rating_terms_free(eps_rating_terms *terms);

#endif
