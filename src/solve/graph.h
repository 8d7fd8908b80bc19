/* Graph algorithms. Only graph.c knows igraph, whose calls change between versions. */
#ifndef BN_GRAPH_H
#define BN_GRAPH_H

#include "src/base/memory.h"

/* Vertices are 0 to vertex_count - 1. `ends` holds two for each edge: from, then to. */
typedef struct {
    size_t vertex_count;
    bn_indices ends;
} bn_graph;

void bn_graph_add_edge(bn_graph *graph, uint32_t from, uint32_t to);

/* The edges at vertex v are edges[first[v]] to edges[first[v + 1] - 1], in the order they were added. */
typedef struct {
    uint32_t *first, *edges;
} bn_incidence;
/* Each edge is listed at its start, and if `both_ends`, at its end too. */
bn_incidence bn_graph_incidence(const bn_graph *graph, bool both_ends);
void bn_incidence_free(bn_incidence *incidence);
static inline uint32_t bn_graph_other_end(const bn_graph *graph, uint32_t edge, uint32_t vertex)
{
    return graph->ends.at[2 * (size_t)edge] ^ graph->ends.at[2 * (size_t)edge + 1] ^ vertex;
}

/* Fills component[vertex] and returns the number of components. Weak components ignore direction. */
size_t bn_graph_components(const bn_graph *graph, bool strong, uint32_t *component);
/* Appends the vertices, each after those with an edge to it; of those that are ready, the one with the
 * least key[vertex] goes first (NULL: the least vertex). Leaves out what lies on or behind a cycle. */
void bn_graph_sort(const bn_graph *graph, const uint32_t *key, bn_indices *out);
/* Appends the vertices of every directed simple path from `from` with an edge or more, each path ended by
 * BN_NONE. There can be exponentially many: bound them first. */
void bn_graph_simple_paths(const bn_graph *graph, uint32_t from, bn_indices *out);
/* Appends every maximal clique, direction ignored, each ended by BN_NONE. False if there are over `most`. */
bool bn_graph_maximal_cliques(const bn_graph *graph, size_t most, bn_indices *out);

#endif
