/* Initial ordering: a depth-first walk orders each layer, and springs along the edges place the nodes. */
#include "eps/draw/geometry/separation.h"
#include "eps/draw/layered/graph.h"

/* Appends the nodes that ties lead to, one after another, in the start's layer. */
static void follow_ties(const eps_layered_graph *graph, uint32_t start, bool *seen, bn_indices *chain)
{
    uint32_t at = start;
    for (size_t i = 0; i < graph->nodes.at[at].edges.count;) {
        uint32_t next = eps_other_node(graph, graph->nodes.at[at].edges.at[i++], at);
        if (seen[next] || graph->nodes.at[next].layer != graph->nodes.at[at].layer) continue;
        seen[next] = true;
        BN_PUSH(*chain, next);
        at = next;
        i = 0;
    }
}

static void reverse(bn_indices *list)
{
    for (size_t i = 0; i < list->count / 2; i++) {
        uint32_t kept = list->at[i];
        list->at[i] = list->at[list->count - 1 - i];
        list->at[list->count - 1 - i] = kept;
    }
}

/* Appends all nodes in an order that, within each layer, goes from left to right. */
static void depth_first_order(const eps_layered_graph *graph, bn_indices *order)
{
    bool *seen = BN_NEW(bool, graph->nodes.count);
    bn_indices stack = {0};
    bn_indices chain = {0};
    for (size_t i = graph->nodes.count; i-- > 0;) BN_PUSH(stack, (uint32_t)i);
    while (stack.count) {
        uint32_t start = BN_POP(stack);
        if (seen[start]) continue;
        seen[start] = true;
        chain.count = 0;
        BN_PUSH(chain, start);
        follow_ties(graph, start, seen, &chain);
        reverse(&chain);
        follow_ties(graph, start, seen, &chain);
        reverse(&chain);
        bn_indices_append(order, &chain);
        reverse(&chain);
        BN_EACH (at, chain) {
            const bn_indices *edges = &graph->nodes.at[*at].edges;
            for (size_t i = edges->count; i-- > 0;) BN_PUSH(stack, eps_other_node(graph, edges->at[i], *at));
        }
    }
    BN_RELEASE(chain);
    BN_RELEASE(stack);
    free(seen);
}

void eps_order_layers(eps_layered_graph *graph)
{
    bn_indices order = {0};
    depth_first_order(graph, &order);
    eps_separation separation = {.equal.vertex_count = graph->nodes.count};
    bn_map last_in_layer = {0};
    BN_EACH (at, order) {
        uint64_t layer = (uint64_t)graph->nodes.at[*at].layer;
        uint32_t last = bn_map_get(&last_in_layer, layer);
        if (last != BN_NONE) eps_separation_add(&separation, last, *at, EPS_PITCH, 0);
        bn_map_put(&last_in_layer, layer, *at);
    }
    BN_EACH (edge, graph->edges) eps_separation_pull(&separation, edge->node[0], edge->node[1], 4);
    int *x = eps_separation_solve(&separation, 1);
    for (size_t i = 0; i < graph->nodes.count; i++) graph->nodes.at[i].x = x[i];
    BN_EACH (edge, graph->edges) {
        bool sparser_end =
            graph->nodes.at[edge->node[1]].edges.count < graph->nodes.at[edge->node[0]].edges.count;
        edge->lane = x[edge->node[sparser_end]];
    }
    free(x);
    bn_map_free(&last_in_layer);
    eps_separation_free(&separation);
    BN_RELEASE(order);
}
