/* Positions on a line, kept apart by least gaps and drawn together by springs. */
#ifndef EPS_SPACING_H
#define EPS_SPACING_H

#include "src/solve/graph.h"

/* Its weight pulls `right` towards left + gap. The hard ones must form no cycle. */
typedef struct {
    uint32_t left, right;
    int gap, weight;
    bool hard; /* right >= left + gap */
} eps_gap;

typedef struct {
    uint32_t variable;
    int x;
} eps_pin;

typedef struct {
    bn_graph equal; /* its vertices are the variables, and an edge makes two of them equal */
    BN_LIST(eps_gap) gaps;
    BN_LIST(eps_pin) pins;
    double scale; /* of the pins */
} eps_spacing;

static inline uint32_t eps_spacing_variable(eps_spacing *spacing)
{
    return (uint32_t)spacing->equal.vertex_count++;
}
void eps_spacing_add(eps_spacing *spacing, uint32_t left, uint32_t right, int gap, int weight);
void eps_spacing_pull(eps_spacing *spacing, uint32_t a, uint32_t b, int weight);
/* How many pins the gaps push to the right. */
size_t eps_spacing_misses(const eps_spacing *spacing);
/* An x for each variable, at multiples of `grid` as far as gaps and pins are. The caller frees it. */
int *eps_spacing_solve(const eps_spacing *spacing, int grid);
void eps_spacing_free(eps_spacing *spacing);

#endif
