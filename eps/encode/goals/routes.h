/* How many other buses the power crosses on its way to a bus. */
#ifndef EPS_ROUTES_H
#define EPS_ROUTES_H

#include "eps/encode/encoder.h"

enum { EPS_ROUTE_LENGTHS = 4 };

typedef struct {
    bn_lit across[EPS_ROUTE_LENGTHS]; /* [k]: some feeder reaches the bus across at most k others */
} eps_route_lengths;

/* Fills routes[bus] for each bus of the region. */
void eps_measure_routes(eps_encoder *encoder, uint32_t region, eps_route_lengths *routes);

#endif
