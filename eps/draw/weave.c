#include "eps/draw/weave.h"

enum { MOST_SEGMENTS = 2000000, DETOUR_EFFORT = 20000000 };

static void close_up_rows(eps_sketch *sketch)
{
    int *above = BN_NEW(int, (size_t)sketch->rows + 1);
    BN_EACH (node, sketch->nodes) above[node->row + 1] = 1;
    for (int row = 0; row < sketch->rows; row++) above[row + 1] += above[row];
    BN_EACH (node, sketch->nodes) node->row = above[node->row];
    sketch->rows = above[sketch->rows];
    free(above);
}

static void choose_side(eps_weave *weave, uint32_t index)
{
    eps_sketch *sketch = weave->sketch;
    int crossings[2] = {0, 0};
    for (int side = 0; side < 2; side++) {
        sketch->edges.at[index].above = side;
        eps_course course = eps_course_of(sketch, index);
        for (uint32_t i = 0; i < sketch->edges.count; i++)
            if (i != index) crossings[side] += eps_crossings(&course, &weave->strands[i].course);
    }
    sketch->edges.at[index].above = crossings[1] < crossings[0];
}

/* A tie runs level if it is the first between two neighbours; the others go round. */
static void find_courses(eps_weave *weave)
{
    eps_sketch *sketch = weave->sketch;
    eps_ranking nodes = {0};
    bn_map last_in_row = {0};
    uint32_t *previous = BN_NEW(uint32_t, sketch->nodes.count);
    for (uint32_t i = 0; i < sketch->nodes.count; i++)
        BN_PUSH(nodes, (eps_ranked){eps_node_key(sketch, i), i});
    eps_ranking_sort(&nodes);
    BN_EACH (node, nodes) {
        uint64_t row = (uint64_t)sketch->nodes.at[node->index].row;
        previous[node->index] = bn_map_get(&last_in_row, row);
        bn_map_put(&last_in_row, row, node->index);
    }
    for (uint32_t i = 0; i < sketch->edges.count; i++) {
        sketch->edges.at[i].detour = sketch->edges.at[i].above = false;
        weave->strands[i].course = eps_course_of(sketch, i);
    }
    size_t effort = 0;
    for (uint32_t i = 0; i < sketch->edges.count; i++) {
        eps_edge *edge = &sketch->edges.at[i];
        eps_course *course = &weave->strands[i].course;
        if (!course->level) continue;
        uint32_t *neighbour = &previous[edge->node[!course->first_end]];
        edge->detour = *neighbour != edge->node[course->first_end];
        if (!edge->detour) {
            *neighbour = BN_NONE;
            continue;
        }
        effort += sketch->edges.count;
        if (effort < DETOUR_EFFORT) choose_side(weave, i);
        *course = eps_course_of(sketch, i);
    }
    free(previous);
    bn_map_free(&last_in_row);
    BN_RELEASE(nodes);
}

static uint32_t node_at_end(const eps_weave *weave, uint32_t edge, int which)
{
    return weave->sketch->edges.at[edge].node[which != weave->strands[edge].course.first_end];
}

static void cut(eps_weave *weave, uint32_t edge)
{
    eps_strand *strand = &weave->strands[edge];
    const eps_course *course = &strand->course;
    const eps_node *nodes = weave->sketch->nodes.at;
    strand->middle = eps_spacing_variable(&weave->spacing);
    strand->first_segment = weave->segments.count;
    /* A contactor stands by the bus that it protects. */
    strand->contactor_end = nodes[node_at_end(weave, edge, 1)].shape == EPS_BAR ||
                            nodes[node_at_end(weave, edge, 0)].shape != EPS_BAR;
    for (int channel = course->channel[0]; channel <= course->channel[1] && !course->level; channel++) {
        eps_segment segment = {.edge = edge, .channel = channel};
        for (int which = 0; which < 2; which++) {
            uint32_t node = node_at_end(weave, edge, which);
            segment.spot[which] = eps_course_spot(course, channel, which);
            segment.variable[which] = weave->extents[node].middle;
            if (channel != course->channel[which])
                segment.variable[which] = strand->middle;
            else if (eps_is_line(&nodes[node]))
                segment.variable[which] = eps_spacing_variable(&weave->spacing);
        }
        BN_PUSH(weave->segments, segment);
    }
}

/* Taps on one side of a bus are ordered so that their wires nest and do not cross. */
static int compare_posts(const void *left, const void *right)
{
    const eps_post *a = left;
    const eps_post *b = right;
    uint64_t spot = eps_post_spot(a);
    if (a->segment->channel != b->segment->channel) return a->segment->channel - b->segment->channel;
    if (spot != eps_post_spot(b)) return spot < eps_post_spot(b) ? -1 : 1;
    uint64_t far_a = a->segment->spot[!a->which];
    uint64_t far_b = b->segment->spot[!b->which];
    if (far_a != far_b) return far_a - spot > far_b - spot ? -1 : 1;
    int order = (a->segment->edge > b->segment->edge) - (a->segment->edge < b->segment->edge);
    return spot < far_a ? order : -order;
}

static void list_posts(eps_weave *weave)
{
    weave->first_post = BN_NEW(size_t, (size_t)weave->sketch->rows + 2);
    BN_EACH (segment, weave->segments) {
        const eps_strand *strand = &weave->strands[segment->edge];
        bool switched = weave->sketch->edges.at[segment->edge].contactor != BN_NONE;
        for (int which = 0; which < 2; which++) {
            bool ends = segment->channel == strand->course.channel[which];
            BN_PUSH(weave->posts,
                    (eps_post){segment, which, ends ? node_at_end(weave, segment->edge, which) : BN_NONE,
                               ends && switched && which == strand->contactor_end});
        }
        weave->first_post[segment->channel + 1] += 2;
    }
    if (weave->posts.count) qsort(weave->posts.at, weave->posts.count, sizeof(eps_post), compare_posts);
    for (int row = 0; row <= weave->sketch->rows; row++) weave->first_post[row + 1] += weave->first_post[row];
}

bool eps_weave_build(eps_weave *weave, eps_sketch *sketch)
{
    *weave = (eps_weave){.sketch = sketch,
                         .strands = BN_NEW(eps_strand, sketch->edges.count),
                         .extents = BN_NEW(eps_extent, sketch->nodes.count),
                         .spacing.scale = 1};
    close_up_rows(sketch);
    find_courses(weave);
    for (size_t i = 0; i < sketch->nodes.count; i++) {
        uint32_t middle = eps_spacing_variable(&weave->spacing);
        weave->extents[i] = (eps_extent){middle, middle, middle};
        if (!eps_is_line(&sketch->nodes.at[i])) continue;
        weave->extents[i].left = eps_spacing_variable(&weave->spacing);
        weave->extents[i].right = eps_spacing_variable(&weave->spacing);
    }
    for (uint32_t i = 0; i < sketch->edges.count; i++) {
        cut(weave, i);
        if (weave->segments.count > MOST_SEGMENTS) return false;
    }
    list_posts(weave);
    return true;
}

void eps_weave_free(eps_weave *weave)
{
    free(weave->strands);
    free(weave->extents);
    free(weave->first_post);
    free(weave->x);
    BN_RELEASE(weave->segments);
    BN_RELEASE(weave->posts);
    eps_spacing_free(&weave->spacing);
}
