/* A diagram as nodes in rows and edges between them: the layout before it has exact coordinates.
 * Channel c is the strip above row c. Wires turn only in channels, and pass through rows in straight lanes.
 */
#ifndef EPS_SKETCH_H
#define EPS_SKETCH_H

#include "eps/model/diagram.h"

#define EPS_PITCH 120 /* the usual distance between neighbours in a row */

typedef enum {
    EPS_BAR,    /* a bus */
    EPS_RAIL,   /* a junction: a thin line through its taps */
    EPS_SUPPLY, /* a source, with at most one edge */
    EPS_INLINE  /* a symbol with at most one edge above and one below */
} eps_shape;

typedef struct {
    uint32_t part; /* BN_NONE for the rail that fans out a symbol's terminal */
    uint32_t terminal;
    eps_shape shape;
    bool dc, is_main_generator;
    bool flipped; /* of EPS_INLINE: its input is below */
    int label_width;
    bn_indices edges;
    uint32_t depth; /* in links, from the feeders of its own current */
    int row, first_row, last_row;
    int x, y;
    bool pinned_x, pinned_y; /* the user gave it */
} eps_node;

/* End 0 leaves an output and end 1 reaches an input. */
typedef struct {
    uint32_t node[2], terminal[2];
    uint32_t contactor; /* BN_NONE for a wire */
    int lane;           /* its x in the rows that it passes */
    bool detour, above; /* a tie that cannot run level, and the side of its row that it takes */
} eps_edge;

typedef struct {
    const eps_diagram *diagram;
    BN_LIST(eps_node) nodes;
    BN_LIST(eps_edge) edges;
    int rows;
    double unit; /* of the user's coordinates */
} eps_sketch;

void eps_sketch_build(eps_sketch *sketch, const eps_diagram *diagram);
void eps_sketch_free(eps_sketch *sketch);
/* A first row and x for each node: generators, then AC, converters and DC. */
void eps_sketch_arrange(eps_sketch *sketch);
/* Moves nodes about for fewer crossings and shorter wires, with bounded effort. */
void eps_sketch_improve(eps_sketch *sketch);

static inline bool eps_is_line(const eps_node *node)
{
    return node->shape == EPS_BAR || node->shape == EPS_RAIL;
}
static inline uint32_t eps_other_node(const eps_sketch *sketch, uint32_t edge, uint32_t node)
{
    const uint32_t *ends = sketch->edges.at[edge].node;
    return ends[ends[0] == node];
}
static inline int eps_min(int a, int b)
{
    return a < b ? a : b;
}
static inline int eps_max(int a, int b)
{
    return a > b ? a : b;
}

/* A key orders nodes and lanes from left to right, with no two equal. A spot is a place on the rim of a
 * channel, clockwise: a key on its upper side, the key's complement on its lower side. */
static inline uint64_t eps_key(int x, size_t serial)
{
    return (uint64_t)((int64_t)x - INT32_MIN) << 28 | serial;
}
static inline uint64_t eps_node_key(const eps_sketch *sketch, uint32_t node)
{
    return eps_key(sketch->nodes.at[node].x, node);
}
static inline bool eps_is_lower(uint64_t spot)
{
    return spot >> 63;
}

/* The way that an edge takes, from its upper channel to its lower one. */
typedef struct {
    int channel[2];
    uint64_t spot[2], lane;
    int first_end; /* the edge's end that comes first here */
    bool level;    /* it runs along the row between its two channels, and its spots are keys in order */
} eps_course;

eps_course eps_course_of(const eps_sketch *sketch, uint32_t edge);
int eps_crossings(const eps_course *a, const eps_course *b);

static inline uint64_t eps_course_spot(const eps_course *course, int channel, int which)
{
    if (channel == course->channel[which]) return course->spot[which];
    return which ? ~course->lane : course->lane;
}

/* For sorting indices by a key; equal keys keep the order of their indices. */
typedef struct {
    uint64_t key;
    uint32_t index;
} eps_ranked;
typedef BN_LIST(eps_ranked) eps_ranking;
void eps_ranking_sort(eps_ranking *ranking);

#endif
