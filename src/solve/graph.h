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
