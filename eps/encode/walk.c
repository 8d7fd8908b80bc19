#include "eps/encode/walk.h"

#include <math.h>

#define SEARCH_EFFORT 30000 /* steps spent on trying other starts */
#define WINDOW 64 /* only the latest candidates compete, so that hubs cost linear time */
/* What a BDD must remember across a cut, in half bits: of a vertex, whether it is live and from where; of a one-way
 * edge that is walked backwards, a guess at what will reach it. */
#define VERTEX_WEIGHT 3
#define GUESS_WEIGHT 4

typedef struct {
    const bn_graph *graph;
    size_t first_one_way;
    bn_incidence touching;
    uint32_t *unvisited; /* by vertex: edges to vertices not yet visited */
    uint8_t *state;
    bn_indices candidates, order;
    size_t effort;
} walk;
enum { UNSEEN, CANDIDATE, VISITED };

/* How much the weight of the frontier would grow. Only the first `most` edges count. */
static int growth(walk *w, uint32_t vertex, uint32_t most, int *links)
{
    int change = w->unvisited[vertex] ? VERTEX_WEIGHT : 0;
    uint32_t first = w->touching.first[vertex], end = w->touching.first[vertex + 1];
    *links = 0;
    for (uint32_t i = first; i < end && i - first < most; i++) {
        uint32_t edge = w->touching.edges[i], other = bn_graph_other_end(w->graph, edge, vertex);
        bool starts_here = w->graph->ends.at[2 * (size_t)edge] == vertex, visited = w->state[other] == VISITED;
        if (edge >= w->first_one_way && visited == starts_here) change += visited ? -GUESS_WEIGHT : GUESS_WEIGHT;
        if (visited && w->unvisited[other] == 1) change -= VERTEX_WEIGHT;
        *links += visited;
        w->effort++;
    }
    return change;
}

static int visit(walk *w, uint32_t vertex)
{
    int links = 0, change = growth(w, vertex, UINT32_MAX, &links);
    w->state[vertex] = VISITED;
    BN_PUSH(w->order, vertex);
    for (uint32_t i = w->touching.first[vertex]; i < w->touching.first[vertex + 1]; i++) {
        uint32_t other = bn_graph_other_end(w->graph, w->touching.edges[i], vertex);
        w->unvisited[other]--;
        if (w->state[other] != UNSEEN) continue;
        w->state[other] = CANDIDATE;
        BN_PUSH(w->candidates, other);
    }
    return change;
}

/* Edges back to visited vertices break ties. */
static uint32_t take_best(walk *w)
{
    size_t best = w->candidates.count > WINDOW ? w->candidates.count - WINDOW : 0;
    int least = INT32_MAX;
    for (size_t i = best; i < w->candidates.count; i++) {
        int links = 0, change = WINDOW * growth(w, w->candidates.at[i], WINDOW, &links);
        if (change - links >= least) continue;
        least = change - links;
        best = i;
    }
    uint32_t vertex = w->candidates.at[best];
    memmove(w->candidates.at + best, w->candidates.at + best + 1, (--w->candidates.count - best) * sizeof vertex);
    return vertex;
}

static double width_of(int weight)
{
    return weight < 120 ? (weight % 2 ? 1.414 : 1) * (double)((uint64_t)1 << weight / 2) : 1e18 * weight;
}

/* Fills w->order, and returns an estimate of the BDD sizes that it leads to. It gives up past `bound`. */
static double walk_from(walk *w, uint32_t start, double bound)
{
    size_t count = w->graph->vertex_count;
    double cost = 0;
    int frontier = 0;
    w->order.count = w->candidates.count = 0;
    w->effort += count;
    memset(w->state, UNSEEN, count);
    for (size_t v = 0; v < count; v++) w->unvisited[v] = w->touching.first[v + 1] - w->touching.first[v];
    for (size_t i = 0; i < count && cost < bound; i++) {
        uint32_t vertex = (uint32_t)((start + i) % count);
        if (w->state[vertex] == UNSEEN) frontier += visit(w, vertex);
        while (w->candidates.count && cost < bound) {
            frontier += visit(w, take_best(w));
            cost += width_of(frontier);
        }
    }
    return cost;
}

void eps_find_walk(const bn_graph *graph, size_t first_one_way, bn_indices *order)
{
    size_t count = graph->vertex_count;
    walk w = {.graph = graph, .first_one_way = first_one_way,
              .touching = bn_graph_incidence(graph, true),
              .unvisited = BN_NEW(uint32_t, count),
              .state = BN_NEW(uint8_t, count)};
    double least = INFINITY;
    for (uint32_t start = 0; start < count && w.effort < SEARCH_EFFORT; start++) {
        double cost = walk_from(&w, start, least);
        if (cost >= least) continue;
        least = cost;
        order->count = 0;
        bn_indices_append(order, &w.order);
    }
    bn_incidence_free(&w.touching);
    BN_RELEASE(w.candidates);
    BN_RELEASE(w.order);
    free(w.unvisited);
    free(w.state);
}
