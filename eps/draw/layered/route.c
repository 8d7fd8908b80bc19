#include "eps/draw/layered/route.h"

enum { DETOUR_EFFORT = 20000000 }; /* pairs of edges tested to choose the sides of detours */

static bool symbol_leaves_below(const eps_node *node, int end)
{
    return (end == 1) == node->flipped;
}

/* Whether this end of the edge leaves its node into the channel below. */
static bool leaves_below(const eps_layered_graph *graph, const eps_edge *edge, int end)
{
    const eps_node *node = &graph->nodes.at[edge->node[end]];
    const eps_node *other = &graph->nodes.at[edge->node[!end]];
    if (node->shape == EPS_SERIES_SYMBOL) return symbol_leaves_below(node, end);
    if (other->layer != node->layer) return other->layer > node->layer;
    return other->shape == EPS_SERIES_SYMBOL ? symbol_leaves_below(other, !end) : !edge->above;
}

eps_route eps_route_of(const eps_layered_graph *graph, uint32_t edge)
{
    const eps_edge *own = &graph->edges.at[edge];
    const eps_node *ends[2] = {&graph->nodes.at[own->node[0]], &graph->nodes.at[own->node[1]]};
    bool flat = ends[0]->layer == ends[1]->layer && !own->detour && eps_is_bar_or_rail(ends[0]) &&
                eps_is_bar_or_rail(ends[1]);
    int channel[2];
    uint64_t position[2];
    for (int end = 0; end < 2; end++) {
        bool below = flat || leaves_below(graph, own, end);
        uint64_t key = eps_node_key(graph, own->node[end]);
        channel[end] = ends[end]->layer + below;
        position[end] = below ? key : ~key;
    }
    int first = channel[0] == channel[1] ? position[0] > position[1] : channel[0] > channel[1];
    return (eps_route){.channel = {channel[first] - flat, channel[!first]},
                       .position = {position[first], position[!first]},
                       .lane = eps_key(own->lane, graph->nodes.count + edge),
                       .first_end = first,
                       .flat = flat};
}

/* 1 if two routes cross in the channel, which is when their positions alternate round it. */
static int cross_in(const eps_route *a, const eps_route *b, int channel)
{
    uint64_t start = eps_route_position(a, channel, 0);
    uint64_t end = eps_route_position(a, channel, 1) - start;
    uint64_t p = eps_route_position(b, channel, 0) - start;
    uint64_t q = eps_route_position(b, channel, 1) - start;
    return p && q && p != end && q != end && (p < end) != (q < end);
}

int eps_crossings(const eps_route *a, const eps_route *b)
{
    int top = eps_max(a->channel[0], b->channel[0]);
    int bottom = eps_min(a->channel[1], b->channel[1]);
    if (top > bottom) return 0;
    if (!a->flat && !b->flat) return cross_in(a, b, top) + (top < bottom ? cross_in(a, b, bottom) : 0);
    if (top == bottom) return 0;
    /* Only one of two ties between the same buses can run flat. */
    if (a->flat && b->flat) return a->position[0] == b->position[0] && a->position[1] == b->position[1];
    const eps_route *tie = a->flat ? a : b;
    uint64_t lane = a->flat ? b->lane : a->lane;
    return tie->position[0] < lane && lane < tie->position[1];
}

/* Sends a detour above or below its layer, whichever crosses fewer edges. */
static void choose_side(eps_layered_graph *graph, const eps_route *routes, uint32_t index)
{
    int crossings[2] = {0, 0};
    for (int side = 0; side < 2; side++) {
        graph->edges.at[index].above = side;
        eps_route route = eps_route_of(graph, index);
        for (uint32_t i = 0; i < graph->edges.count; i++)
            if (i != index) crossings[side] += eps_crossings(&route, &routes[i]);
    }
    graph->edges.at[index].above = crossings[1] < crossings[0];
}

eps_route *eps_find_routes(eps_layered_graph *graph)
{
    eps_route *routes = BN_NEW(eps_route, graph->edges.count);
    eps_keyed_list nodes = {0};
    bn_map last_in_layer = {0};
    uint32_t *previous = BN_NEW(uint32_t, graph->nodes.count);
    for (uint32_t i = 0; i < graph->nodes.count; i++) BN_PUSH(nodes, (eps_keyed){eps_node_key(graph, i), i});
    eps_sort_by_key(&nodes);
    BN_EACH (node, nodes) {
        uint64_t layer = (uint64_t)graph->nodes.at[node->index].layer;
        previous[node->index] = bn_map_get(&last_in_layer, layer);
        bn_map_put(&last_in_layer, layer, node->index);
    }
    for (uint32_t i = 0; i < graph->edges.count; i++) {
        graph->edges.at[i].detour = graph->edges.at[i].above = false;
        routes[i] = eps_route_of(graph, i);
    }
    size_t effort = 0;
    for (uint32_t i = 0; i < graph->edges.count; i++) {
        eps_edge *edge = &graph->edges.at[i];
        eps_route *route = &routes[i];
        if (!route->flat) continue;
        uint32_t *neighbour = &previous[edge->node[!route->first_end]];
        edge->detour = *neighbour != edge->node[route->first_end];
        if (!edge->detour) {
            *neighbour = BN_NONE;
            continue;
        }
        effort += graph->edges.count;
        if (effort < DETOUR_EFFORT) choose_side(graph, routes, i);
        *route = eps_route_of(graph, i);
    }
    free(previous);
    bn_map_free(&last_in_layer);
    BN_RELEASE(nodes);
    return routes;
}
