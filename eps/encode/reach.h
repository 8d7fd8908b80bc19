/* Reachability as formulas, in a graph whose arcs conduct under conditions. */
#ifndef EPS_REACH_H
#define EPS_REACH_H

#include "eps/encode/encode.h"
#include "src/solve/graph.h"

typedef struct {
    uint32_t vertex;
    bn_lit out, in; /* towards this neighbour, and from it */
} eps_neighbour;
typedef BN_LIST(eps_neighbour) eps_neighbours;

typedef struct {
    bn_aig *aig;
    size_t vertex_count;
    eps_neighbours *near; /* by vertex; after elimination, the neighbours that outlived it */
    bn_map place_of;      /* vertex << 32 | neighbour, to its place in `near` */
    bool by_paths;
    bn_graph arcs;       /* for paths */
    bn_indices order;    /* of elimination */
    eps_neighbour *stem; /* by vertex: its only neighbour; the vertex is BN_NONE unless there is just one */
    bn_lit **rows;       /* by vertex: when it reaches each; made on demand */
} eps_reach;

eps_reach *eps_reach_new(bn_aig *aig, size_t vertex_count);
void eps_reach_free(eps_reach *reach); /* accepts NULL */
/* Arcs between the same vertices are alternatives. */
void eps_reach_add(eps_reach *reach, uint32_t from, uint32_t to, bn_lit forward, bn_lit backward);
/* After the last arc. `starts` is about how many vertices will be seeded. */
void eps_reach_finish(eps_reach *reach, size_t starts, eps_reach_method method);
/* values[v] says on entry when v is seeded, and on return when some seed reaches v. */
void eps_reach_spread(eps_reach *reach, bn_lit *values);
/* When `from` reaches `to`. */
bn_lit eps_reach_between(eps_reach *reach, uint32_t from, uint32_t to);
/* When two of the seeds, at these vertices, reach each other. Every arc must go both ways alike. */
bn_lit eps_reach_meet(eps_reach *reach, const bn_indices *vertices, const bn_lits *seeds);

#endif
