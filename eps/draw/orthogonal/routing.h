/* Orthogonal routing of a layered graph: edges are cut into a segment for each channel, then everything gets
 * its x, then its y. An x is a variable of one system of separation constraints until it is solved. */
#ifndef EPS_ROUTING_H
#define EPS_ROUTING_H

#include "eps/draw/geometry/picture.h"
#include "eps/draw/geometry/separation.h"
#include "eps/draw/layered/route.h"
#include <math.h>

/* The part of an edge that lies in one channel. */
typedef struct {
    uint32_t edge;
    int channel;
    uint64_t position[2];
    uint32_t variable[2];
    int track, y; /* of its horizontal run; tracks count from 1 at the top, and 0 is a straight segment */
} eps_segment;

/* One end of a segment, on the upper or lower side of its channel. */
typedef struct {
    const eps_segment *segment;
    int which;
    uint32_t node; /* BN_NONE for a lane */
    bool has_contactor;
} eps_port;

typedef struct {
    eps_route route;
    size_t first_segment;
    uint32_t middle;   /* the variable of its lane, or of a flat tie's contactor */
    int contactor_end; /* the end of the route that its contactor stands at */
} eps_routed_edge;

/* The variables for the x of a node's ends and middle. A symbol has one for all three. */
typedef struct {
    uint32_t left, middle, right;
} eps_extent;

/* A channel, and the layer below it. */
typedef struct {
    int tracks;
    bool band[2];         /* whether contactors stand along its upper side, and along its lower side */
    int band_y[2];        /* the centres of those bands */
    int top;              /* of the tracks */
    int layer_y;          /* of the layer below */
    int reach;            /* how far that layer's nodes extend up and down */
    bool pinned;          /* the user gave layer_y */
    eps_keyed_list ports; /* from left to right */
} eps_channel;

typedef struct {
    eps_layered_graph *graph;
    eps_routed_edge *edges; /* by edge */
    eps_extent *extents;    /* by node */
    BN_LIST(eps_segment) segments;
    BN_LIST(eps_port) ports; /* by channel; within one, by position */
    size_t *first_port;      /* by channel, and one more */
    eps_channel *channels;   /* one more than there are layers */
    eps_separation separation;
    int *x; /* by variable */
} eps_routing;

/* Removes empty layers, chooses the flat edges and cuts the others into segments. False if there are too
 * many segments. Free the routing either way. */
bool eps_routing_build(eps_routing *routing, eps_layered_graph *graph);
/* Fills in `x`. */
void eps_assign_x(eps_routing *routing);
/* Gives each horizontal run a track, and each layer, node and track its y. */
void eps_assign_y(eps_routing *routing);
/* Appends the figures, wires and joints to the picture. */
void eps_draw_wires(const eps_routing *routing, eps_picture *picture);
void eps_routing_free(eps_routing *routing);

static inline uint64_t eps_port_position(const eps_port *port)
{
    return port->segment->position[port->which];
}
static inline uint32_t eps_port_variable(const eps_port *port)
{
    return port->segment->variable[port->which];
}
static inline int eps_segment_x(const eps_routing *routing, const eps_segment *segment, int which)
{
    return routing->x[segment->variable[which]];
}
/* Whether it goes from one side of its channel to the other. */
static inline bool eps_spans_channel(const eps_segment *segment)
{
    return eps_on_lower_side(segment->position[0]) != eps_on_lower_side(segment->position[1]);
}
/* A user's coordinate in SVG units, clamped so that sums of coordinates do not overflow. */
static inline int eps_coordinate(const eps_layered_graph *graph, double value)
{
    const double most = 1e6;
    value = round(value * graph->unit);
    if (value > most) return (int)most;
    return (int)(value < -most ? -most : value);
}

#endif
