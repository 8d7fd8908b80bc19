/* Separation constraints: positions on a line, kept apart by least gaps and drawn together by springs. */
#ifndef EPS_SEPARATION_H
#define EPS_SEPARATION_H

#include "src/solve/graph.h"

/* A spring that pulls `right` towards left + gap and, if hard, a constraint. Hard gaps must form no cycle. */
typedef struct {
    uint32_t left, right;
    int gap, weight;
    bool hard; /* right >= left + gap */
} eps_gap;

/* Fixes a variable at x times the scale, unless the gaps push it to the right. */
typedef struct {
    uint32_t variable;
    int x;
} eps_pin;

typedef struct {
    bn_graph equal; /* its vertices are the variables, and an edge makes two of them equal */
    BN_LIST(eps_gap) gaps;
    BN_LIST(eps_pin) pins;
    double scale; /* of the pins */
} eps_separation;

static inline uint32_t eps_separation_variable(eps_separation *separation)
{
    return (uint32_t)separation->equal.vertex_count++;
}
/* Adds a hard gap. */
void eps_separation_add(eps_separation *separation, uint32_t left, uint32_t right, int gap, int weight);
/* Adds a spring that pulls two variables together. */
void eps_separation_pull(eps_separation *separation, uint32_t a, uint32_t b, int weight);
/* How many pins the gaps push to the right. */
size_t eps_separation_missed_pins(const eps_separation *separation);
/* An x for each variable, at multiples of `grid` as far as gaps and pins are. The caller frees it. */
int *eps_separation_solve(const eps_separation *separation, int grid);
void eps_separation_free(eps_separation *separation);

#endif
