/* A diagram as a layered graph. Layers are horizontal and numbered from the top. Until coordinates are
 * assigned, x only orders the nodes of a layer and estimates the length of wires. */
#ifndef EPS_LAYERED_GRAPH_H
#define EPS_LAYERED_GRAPH_H

#include "eps/draw/geometry/order.h"
#include "eps/model/diagram.h"
#include "src/base/work.h"

#define EPS_PITCH 120 /* the usual distance between neighbours in a layer */

typedef enum {
    EPS_BAR,           /* a bus */
    EPS_RAIL,          /* a junction: a thin line through its taps */
    EPS_SOURCE_SYMBOL, /* a source, with at most one edge */
    EPS_SERIES_SYMBOL  /* a symbol with at most one edge above and one below */
} eps_shape;

typedef struct {
    uint32_t part; /* BN_NONE for a rail that joins several links to one terminal of a symbol */
    uint32_t terminal;
    eps_shape shape;
    bool dc, is_main_generator;
    bool flipped; /* of EPS_SERIES_SYMBOL: its input is below */
    int label_width;
    int status_width; /* of a bus: kept free below it, for the name of its feeder */
    bn_indices edges;
    uint32_t depth;     /* in links, from the feeders of its own current */
    uint32_t generator; /* the main generator of its power channel, as a node; or BN_NONE */
    int layer;
    int first_layer, last_layer; /* the range that it may move in */
    int x, y;
    bool pinned_x, pinned_y; /* the user gave it */
} eps_node;

/* End 0 leaves an output and end 1 reaches an input. */
typedef struct {
    uint32_t node[2], terminal[2];
    uint32_t contactor; /* BN_NONE for a wire */
    int lane;           /* its x in the layers that it passes */
    bool detour, above; /* its ends share a layer, but it goes round through the channel above or below */
} eps_edge;

typedef struct {
    const eps_diagram *diagram;
    BN_LIST(eps_node) nodes;
    BN_LIST(eps_edge) edges;
    int layers;
    bool placed; /* the user gave some part an x */
    double unit; /* SVG units in one unit of the user's coordinates */
} eps_layered_graph;

void eps_layered_graph_build(eps_layered_graph *graph, const eps_diagram *diagram);
void eps_layered_graph_free(eps_layered_graph *graph);
/* The width that the layout keeps free for the label of a part, and for a gauge in line with that. */
int eps_reserved_width(const eps_layered_graph *graph, const eps_part *part);
/* Gives each node a depth and a first layer: generators, then AC, converters and DC. */
void eps_assign_layers(eps_layered_graph *graph);
/* Gives each node the main generator that is fewest links upstream of it, if only one is. */
void eps_find_power_channels(eps_layered_graph *graph);
/* Gives each node a first x and each edge a lane, which order the layers. */
void eps_order_layers(eps_layered_graph *graph);
/* Changes layers, order and lanes for fewer crossings and shorter wires, with bounded effort. If the clock
 * stops it, the best layout so far stands. */
void eps_reduce_crossings(eps_layered_graph *graph, bn_work *clock);

static inline bool eps_is_bar_or_rail(const eps_node *node)
{
    return node->shape == EPS_BAR || node->shape == EPS_RAIL;
}
static inline bool eps_node_is(const eps_layered_graph *graph, const eps_node *node, eps_kind kind)
{
    return node->part != BN_NONE && graph->diagram->parts.at[node->part].kind == kind;
}
static inline uint32_t eps_other_node(const eps_layered_graph *graph, uint32_t edge, uint32_t node)
{
    const uint32_t *ends = graph->edges.at[edge].node;
    return ends[ends[0] == node];
}
/* Orders nodes from left to right, with no two equal. */
static inline uint64_t eps_node_key(const eps_layered_graph *graph, uint32_t node)
{
    return eps_key(graph->nodes.at[node].x, node);
}

#endif
