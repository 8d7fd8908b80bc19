/* Cuts the edges into segments, and orders the ports of each channel. */
#include "eps/draw/orthogonal/routing.h"

enum { MOST_SEGMENTS = 2000000 };

static void remove_empty_layers(eps_layered_graph *graph)
{
    int *above = BN_NEW(int, (size_t)graph->layers + 1);
    BN_EACH (node, graph->nodes) above[node->layer + 1] = 1;
    for (int layer = 0; layer < graph->layers; layer++) above[layer + 1] += above[layer];
    BN_EACH (node, graph->nodes) node->layer = above[node->layer];
    graph->layers = above[graph->layers];
    free(above);
}

static uint32_t node_at_end(const eps_routing *routing, uint32_t edge, int which)
{
    return routing->graph->edges.at[edge].node[which != routing->edges[edge].route.first_end];
}

static void cut_into_segments(eps_routing *routing, uint32_t edge)
{
    eps_routed_edge *routed = &routing->edges[edge];
    const eps_route *route = &routed->route;
    const eps_node *nodes = routing->graph->nodes.at;
    routed->middle = eps_separation_variable(&routing->separation);
    routed->first_segment = routing->segments.count;
    /* A contactor stands by the bus that it protects. */
    routed->contactor_end = nodes[node_at_end(routing, edge, 1)].shape == EPS_BAR ||
                            nodes[node_at_end(routing, edge, 0)].shape != EPS_BAR;
    for (int channel = route->channel[0]; channel <= route->channel[1] && !route->flat; channel++) {
        eps_segment segment = {.edge = edge, .channel = channel};
        for (int which = 0; which < 2; which++) {
            uint32_t node = node_at_end(routing, edge, which);
            segment.position[which] = eps_route_position(route, channel, which);
            segment.variable[which] = routing->extents[node].middle;
            if (channel != route->channel[which])
                segment.variable[which] = routed->middle;
            else if (eps_is_bar_or_rail(&nodes[node]))
                segment.variable[which] = eps_separation_variable(&routing->separation);
        }
        BN_PUSH(routing->segments, segment);
    }
}

/* Orders ports by channel and position. Those on one side of a bus are ordered so that their wires nest. */
static int compare_ports(const void *left, const void *right)
{
    const eps_port *a = left;
    const eps_port *b = right;
    uint64_t position = eps_port_position(a);
    if (a->segment->channel != b->segment->channel) return a->segment->channel - b->segment->channel;
    if (position != eps_port_position(b)) return position < eps_port_position(b) ? -1 : 1;
    uint64_t far_a = a->segment->position[!a->which];
    uint64_t far_b = b->segment->position[!b->which];
    if (far_a != far_b) return far_a - position > far_b - position ? -1 : 1;
    int order = (a->segment->edge > b->segment->edge) - (a->segment->edge < b->segment->edge);
    return position < far_a ? order : -order;
}

static void list_ports(eps_routing *routing)
{
    routing->first_port = BN_NEW(size_t, (size_t)routing->graph->layers + 2);
    BN_EACH (segment, routing->segments) {
        const eps_routed_edge *routed = &routing->edges[segment->edge];
        bool switched = routing->graph->edges.at[segment->edge].contactor != BN_NONE;
        for (int which = 0; which < 2; which++) {
            bool ends = segment->channel == routed->route.channel[which];
            BN_PUSH(routing->ports,
                    (eps_port){segment, which, ends ? node_at_end(routing, segment->edge, which) : BN_NONE,
                               ends && switched && which == routed->contactor_end});
        }
        routing->first_port[segment->channel + 1] += 2;
    }
    if (routing->ports.count) qsort(routing->ports.at, routing->ports.count, sizeof(eps_port), compare_ports);
    for (int layer = 0; layer <= routing->graph->layers; layer++)
        routing->first_port[layer + 1] += routing->first_port[layer];
}

bool eps_routing_build(eps_routing *routing, eps_layered_graph *graph)
{
    *routing = (eps_routing){.graph = graph,
                             .edges = BN_NEW(eps_routed_edge, graph->edges.count),
                             .extents = BN_NEW(eps_extent, graph->nodes.count),
                             .separation.scale = 1};
    remove_empty_layers(graph);
    routing->channels = BN_NEW(eps_channel, (size_t)graph->layers + 1);
    eps_route *routes = eps_find_routes(graph);
    for (size_t i = 0; i < graph->edges.count; i++) routing->edges[i].route = routes[i];
    free(routes);
    for (size_t i = 0; i < graph->nodes.count; i++) {
        uint32_t middle = eps_separation_variable(&routing->separation);
        routing->extents[i] = (eps_extent){middle, middle, middle};
        if (!eps_is_bar_or_rail(&graph->nodes.at[i])) continue;
        routing->extents[i].left = eps_separation_variable(&routing->separation);
        routing->extents[i].right = eps_separation_variable(&routing->separation);
    }
    for (uint32_t i = 0; i < graph->edges.count; i++) {
        cut_into_segments(routing, i);
        if (routing->segments.count > MOST_SEGMENTS) return false;
    }
    list_ports(routing);
    return true;
}

void eps_routing_free(eps_routing *routing)
{
    for (int i = 0; i <= routing->graph->layers; i++) BN_RELEASE(routing->channels[i].ports);
    free(routing->channels);
    free(routing->edges);
    free(routing->extents);
    free(routing->first_port);
    free(routing->x);
    BN_RELEASE(routing->segments);
    BN_RELEASE(routing->ports);
    eps_separation_free(&routing->separation);
}
