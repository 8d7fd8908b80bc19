/* Layer assignment: a node lies as far below the feeders of its current as it is links away from them. */
#include "eps/draw/layered/graph.h"

enum { SPARE_LAYERS = 2 }; /* left empty below the AC and the DC nodes, for crossing reduction to use */

static bool changes_current(const eps_layered_graph *graph, const eps_node *node)
{
    return eps_node_is(graph, node, EPS_RECTIFIER) || eps_node_is(graph, node, EPS_INVERTER);
}

/* Gives a depth to all that the queued nodes reach within one current. Batteries are reached like loads. */
static void breadth_first(eps_layered_graph *graph, bn_indices *queue)
{
    for (size_t i = 0; i < queue->count; i++) {
        uint32_t at = queue->at[i];
        const eps_node *node = &graph->nodes.at[at];
        BN_EACH (edge, node->edges) {
            uint32_t next = eps_other_node(graph, *edge, at);
            eps_node *other = &graph->nodes.at[next];
            bool backwards = graph->edges.at[*edge].node[0] == next;
            if (other->depth != BN_NONE || changes_current(graph, other)) continue;
            if (backwards && (changes_current(graph, node) || eps_node_is(graph, other, EPS_DIODE))) continue;
            other->depth = node->depth + 1;
            other->flipped = backwards && other->shape == EPS_SERIES_SYMBOL;
            BN_PUSH(*queue, next);
        }
    }
    queue->count = 0;
}

/* Finds depths from generators and rectifiers, then from batteries and inverters, then from any node left. */
static void find_depths(eps_layered_graph *graph)
{
    static const unsigned roots[] = {1U << EPS_GENERATOR | 1U << EPS_RECTIFIER,
                                     1U << EPS_BATTERY | 1U << EPS_INVERTER};
    bn_indices queue = {0};
    BN_EACH (node, graph->nodes) node->depth = BN_NONE;
    for (size_t round = 0; round <= BN_COUNT(roots); round++) {
        bool leftovers = round == BN_COUNT(roots);
        for (uint32_t i = 0; i < graph->nodes.count; i++) {
            eps_node *node = &graph->nodes.at[i];
            if (node->depth != BN_NONE || node->part == BN_NONE) continue;
            if (!leftovers && !(roots[round] >> graph->diagram->parts.at[node->part].kind & 1)) continue;
            node->depth = leftovers;
            node->flipped = eps_node_is(graph, node, EPS_INVERTER);
            BN_PUSH(queue, i);
            if (leftovers) breadth_first(graph, &queue);
        }
        breadth_first(graph, &queue);
    }
    BN_RELEASE(queue);
}

void eps_assign_layers(eps_layered_graph *graph)
{
    find_depths(graph);
    int deepest[2] = {0, 0};
    BN_EACH (node, graph->nodes) deepest[node->dc] = eps_max(deepest[node->dc], (int)node->depth);
    int converters = deepest[0] ? deepest[0] + SPARE_LAYERS + 1 : 0;
    graph->layers = converters + deepest[1] + SPARE_LAYERS + 1;
    BN_EACH (node, graph->nodes) {
        int top = node->dc ? converters : 0;
        node->layer = top + (int)node->depth;
        node->first_layer = top + !eps_node_is(graph, node, EPS_BATTERY);
        node->last_layer = node->dc ? graph->layers - 1 : converters - 1;
        if (eps_node_is(graph, node, EPS_GENERATOR)) node->layer = node->first_layer = node->last_layer = 0;
        if (changes_current(graph, node)) node->layer = node->first_layer = node->last_layer = converters;
    }
}
