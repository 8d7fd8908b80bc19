/* Which channels an edge runs through, and where two edges must cross. */
#include "eps/draw/sketch.h"

static bool inline_leaves_below(const eps_node *node, int end)
{
    return (end == 1) == node->flipped;
}

static bool leaves_below(const eps_sketch *sketch, const eps_edge *edge, int end)
{
    const eps_node *node = &sketch->nodes.at[edge->node[end]];
    const eps_node *other = &sketch->nodes.at[edge->node[!end]];
    if (node->shape == EPS_INLINE) return inline_leaves_below(node, end);
    if (other->row != node->row) return other->row > node->row;
    return other->shape == EPS_INLINE ? inline_leaves_below(other, !end) : !edge->above;
}

eps_course eps_course_of(const eps_sketch *sketch, uint32_t edge)
{
    const eps_edge *own = &sketch->edges.at[edge];
    const eps_node *ends[2] = {&sketch->nodes.at[own->node[0]], &sketch->nodes.at[own->node[1]]};
    bool level = ends[0]->row == ends[1]->row && !own->detour && eps_is_line(ends[0]) && eps_is_line(ends[1]);
    int channel[2];
    uint64_t spot[2];
    for (int end = 0; end < 2; end++) {
        bool below = level || leaves_below(sketch, own, end);
        uint64_t key = eps_node_key(sketch, own->node[end]);
        channel[end] = ends[end]->row + below;
        spot[end] = below ? key : ~key;
    }
    int first = channel[0] == channel[1] ? spot[0] > spot[1] : channel[0] > channel[1];
    return (eps_course){.channel = {channel[first] - level, channel[!first]},
                        .spot = {spot[first], spot[!first]},
                        .lane = eps_key(own->lane, sketch->nodes.count + edge),
                        .first_end = first,
                        .level = level};
}

/* Two chords of a channel cross if their spots alternate round its rim. */
static int cross_in(const eps_course *a, const eps_course *b, int channel)
{
    uint64_t start = eps_course_spot(a, channel, 0);
    uint64_t end = eps_course_spot(a, channel, 1) - start;
    uint64_t p = eps_course_spot(b, channel, 0) - start;
    uint64_t q = eps_course_spot(b, channel, 1) - start;
    return p && q && p != end && q != end && (p < end) != (q < end);
}

int eps_crossings(const eps_course *a, const eps_course *b)
{
    int top = eps_max(a->channel[0], b->channel[0]);
    int bottom = eps_min(a->channel[1], b->channel[1]);
    if (top > bottom) return 0;
    if (!a->level && !b->level) return cross_in(a, b, top) + (top < bottom ? cross_in(a, b, bottom) : 0);
    if (top == bottom) return 0;
    /* Only one of two ties between the same buses can run level. */
    if (a->level && b->level) return a->spot[0] == b->spot[0] && a->spot[1] == b->spot[1];
    const eps_course *tie = a->level ? a : b;
    uint64_t lane = a->level ? b->lane : a->lane;
    return tie->spot[0] < lane && lane < tie->spot[1];
}
