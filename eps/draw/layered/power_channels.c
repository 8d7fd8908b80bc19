/* A power channel is a main generator and what lies nearer to it than to any other. */
#include "eps/draw/layered/graph.h"

static bool is_one_way(const eps_layered_graph *graph, const eps_node *node)
{
    return node->part != BN_NONE && eps_is_one_way(&graph->diagram->parts.at[node->part]);
}

/* Whether power can pass along the edge from node `from`. */
static bool conducts(const eps_layered_graph *graph, uint32_t edge, uint32_t from)
{
    const uint32_t *ends = graph->edges.at[edge].node;
    return ends[0] == from ||
           !(is_one_way(graph, &graph->nodes.at[ends[0]]) || is_one_way(graph, &graph->nodes.at[ends[1]]));
}

void eps_find_power_channels(eps_layered_graph *graph)
{
    eps_node *nodes = graph->nodes.at;
    uint32_t *distance = BN_NEW(uint32_t, graph->nodes.count);
    bn_indices queue = {0};
    for (uint32_t i = 0; i < graph->nodes.count; i++) {
        nodes[i].generator = nodes[i].is_main_generator ? i : BN_NONE;
        distance[i] = nodes[i].is_main_generator ? 0 : BN_NONE;
        if (nodes[i].is_main_generator) BN_PUSH(queue, i);
    }
    for (size_t i = 0; i < queue.count; i++) {
        uint32_t from = queue.at[i];
        BN_EACH (edge, nodes[from].edges) {
            uint32_t to = eps_other_node(graph, *edge, from);
            if (!conducts(graph, *edge, from)) continue;
            if (distance[to] == BN_NONE) {
                distance[to] = distance[from] + 1;
                nodes[to].generator = nodes[from].generator;
                BN_PUSH(queue, to);
            } else if (distance[to] == distance[from] + 1 && nodes[to].generator != nodes[from].generator) {
                nodes[to].generator = BN_NONE;
            }
        }
    }
    BN_RELEASE(queue);
    free(distance);
}
