/* The channels that an edge runs through, and the crossings that follow from the order of nodes and lanes.
 *
 * Channel c is the strip above layer c. Wires turn only in channels, and pass straight through layers.
 * A position is where a wire enters a channel: the key of its node or lane on the upper side, and the
 * complement of that key on the lower side. So positions increase clockwise round the channel.
 */
#ifndef EPS_ROUTE_H
#define EPS_ROUTE_H

#include "eps/draw/layered/graph.h"

/* Index 0 is the end in the upper channel or, within one channel, the end with the lesser position. */
typedef struct {
    int channel[2];
    uint64_t position[2];
    uint64_t lane; /* the key of its lane */
    int first_end; /* the end of the edge that has index 0 here */
    bool flat;     /* it runs along the layer between its two channels; its positions are keys, left first */
} eps_route;

eps_route eps_route_of(const eps_layered_graph *graph, uint32_t edge);
/* The route of each edge, with `detour` and `above` set afresh: only the first edge between two neighbours in
 * a layer stays flat. The caller frees them. */
eps_route *eps_find_routes(eps_layered_graph *graph);
/* How many times two routes must cross: 0, 1 or 2. */
int eps_crossings(const eps_route *a, const eps_route *b);

static inline bool eps_on_lower_side(uint64_t position)
{
    return position >> 63;
}

/* Where the route enters (which = 0) or leaves (which = 1) one of its channels. */
static inline uint64_t eps_route_position(const eps_route *route, int channel, int which)
{
    if (channel == route->channel[which]) return route->position[which];
    return which ? ~route->lane : route->lane;
}

#endif
