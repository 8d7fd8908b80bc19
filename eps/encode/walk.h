/* An order of a graph's vertices in which few visited ones still have unvisited neighbours. */
#ifndef EPS_WALK_H
#define EPS_WALK_H

#include "src/solve/graph.h"

/* The edges from `first_one_way` on are better walked from their start to their end. */
void eps_find_walk(const bn_graph *graph, size_t first_one_way, bn_indices *order);

#endif
