/* The diagram's loads and losses, summed by where they draw and when. */
#ifndef EPS_DEMANDS_H
#define EPS_DEMANDS_H

#include "eps/encode/encoder.h"

typedef struct {
    uint32_t target;   /* a bus, or a converter whose input draws its loss */
    bn_lit when;       /* over signals; for a loss, the converter's health */
    uint64_t draws[2]; /* by EPS_WATTS and EPS_VOLT_AMPERES */
} eps_demand;
typedef BN_LIST(eps_demand) eps_demands;

/* Appends those that lie in the region or downstream of it, the region's own first. */
void eps_list_demands(eps_demands *out, eps_encoder *encoder, uint32_t region);
void eps_forget_demands(eps_encoder *encoder);

#endif
