/* The x of everything. Wires that need not cross are straight, and buses stretch to meet them. */
#include "eps/draw/lettering.h"
#include "eps/draw/weave.h"

enum { GRID = 10, TAP_GAP = 30, OVERHANG = 30, NEIGHBOUR_GAP = 20, PIN_EFFORT = 2000000, MOST_SCALE = 400 };
enum { LOOSE = 1, FIRM = 4, TIGHT = 16 }; /* springs */

static void keep_apart(eps_weave *weave, uint32_t left, uint32_t right, int gap, int weight)
{
    eps_spacing_add(&weave->spacing, left, right, (gap + GRID - 1) / GRID * GRID, weight);
}

static const eps_part *contactor_of(const eps_weave *weave, uint32_t edge)
{
    uint32_t part = weave->sketch->edges.at[edge].contactor;
    return part == BN_NONE ? NULL : &weave->sketch->diagram->parts.at[part];
}

/* The left end of a bus has no taps: its name stands above it there, and its feeder's below. */
static int head_width(const eps_node *bus)
{
    return eps_max(bus->label_width, EPS_STATUS_WIDTH) + EPS_LABEL_GAP;
}

/* Something in a row: variables for its two ends, and the room that it needs beyond them. */
typedef struct {
    int row;
    uint32_t left, right;
    int before, after;
} item;

typedef struct {
    BN_LIST(item) items;
    eps_ranking order;
} row_items;

static void add_item(row_items *rows, uint64_t key, item entry)
{
    BN_PUSH(rows->order, (eps_ranked){key, (uint32_t)rows->items.count});
    BN_PUSH(rows->items, entry);
}

static void add_node(eps_weave *weave, row_items *rows, uint32_t index)
{
    const eps_node *node = &weave->sketch->nodes.at[index];
    eps_extent extent = weave->extents[index];
    item entry = {node->row, extent.left, extent.right, 0, 0};
    if (eps_is_line(node)) {
        int half = node->shape == EPS_BAR ? (head_width(node) + OVERHANG) / 2 : 0;
        keep_apart(weave, extent.left, extent.middle, half, LOOSE);
        keep_apart(weave, extent.middle, extent.right, half, LOOSE);
        if (node->shape == EPS_RAIL && node->label_width) entry.after = node->label_width;
    } else {
        entry.before = EPS_SYMBOL_REACH;
        entry.after = EPS_SYMBOL_REACH + node->label_width;
        if (node->shape == EPS_SUPPLY)
            entry.before = entry.after = eps_max(EPS_SYMBOL_REACH, node->label_width / 2);
    }
    if (node->pinned_x) BN_PUSH(weave->spacing.pins, (eps_pin){extent.middle, node->x});
    add_item(rows, 2 * eps_node_key(weave->sketch, index), entry);
}

static void add_strand(eps_weave *weave, row_items *rows, uint32_t edge)
{
    const eps_strand *strand = &weave->strands[edge];
    const eps_course *course = &strand->course;
    const eps_part *contactor = contactor_of(weave, edge);
    item entry = {course->channel[0], strand->middle, strand->middle, 0, 0};
    if (!course->level) {
        for (; entry.row < course->channel[1]; entry.row++) add_item(rows, 2 * course->lane, entry);
        return;
    }
    if (contactor) {
        entry.before = entry.after =
            eps_max(EPS_CONTACTOR_REACH, eps_caption_width(contactor) / 2) - EPS_LABEL_GAP;
        if (contactor->has_x)
            BN_PUSH(weave->spacing.pins,
                    (eps_pin){strand->middle, eps_coordinate(weave->sketch, contactor->x)});
    }
    add_item(rows, 2 * course->spot[0] + 1, entry);
}

static void space_rows(eps_weave *weave)
{
    const eps_sketch *sketch = weave->sketch;
    row_items rows = {0};
    bn_map last_in_row = {0};
    for (uint32_t i = 0; i < sketch->nodes.count; i++) add_node(weave, &rows, i);
    for (uint32_t i = 0; i < sketch->edges.count; i++) add_strand(weave, &rows, i);
    eps_ranking_sort(&rows.order);
    BN_EACH (ranked, rows.order) {
        const item *entry = &rows.items.at[ranked->index];
        uint32_t last = bn_map_get(&last_in_row, (uint64_t)entry->row);
        bn_map_put(&last_in_row, (uint64_t)entry->row, ranked->index);
        if (last == BN_NONE) continue;
        const item *before = &rows.items.at[last];
        keep_apart(weave, before->right, entry->left, before->after + NEIGHBOUR_GAP + entry->before, LOOSE);
    }
    bn_map_free(&last_in_row);
    BN_RELEASE(rows.items);
    BN_RELEASE(rows.order);
}

/* The posts on one side of a bus or junction. */
typedef struct {
    const eps_post *first, *last;
    size_t count;
} taps;

static void space_neighbours(eps_weave *weave, const eps_post *left, const eps_post *right)
{
    bool together = left->node != BN_NONE && left->node == right->node;
    int gap = together ? TAP_GAP : NEIGHBOUR_GAP;
    if (right->has_contactor) gap = TAP_GAP;
    if (left->has_contactor)
        gap = eps_max(gap, eps_caption_width(contactor_of(weave, left->segment->edge)) + TAP_GAP);
    keep_apart(weave, eps_post_variable(left), eps_post_variable(right), gap, together ? FIRM : 0);
}

static void space_taps(eps_weave *weave, uint32_t index, const taps sides[2])
{
    const eps_node *node = &weave->sketch->nodes.at[index];
    eps_extent extent = weave->extents[index];
    bool bus = node->shape == EPS_BAR;
    for (int side = 0; side < 2; side++) {
        if (!sides[side].count) continue;
        uint32_t first = eps_post_variable(sides[side].first);
        uint32_t last = eps_post_variable(sides[side].last);
        keep_apart(weave, extent.left, first, bus ? head_width(node) : 0, TIGHT);
        keep_apart(weave, last, extent.right, bus ? OVERHANG : 0, TIGHT);
    }
}

/* Makes two variables equal, unless that would move what the user has placed. */
static void align(eps_weave *weave, uint32_t a, uint32_t b)
{
    eps_spacing *spacing = &weave->spacing;
    if (spacing->pins.count && spacing->gaps.count * weave->segments.count > PIN_EFFORT) return;
    size_t misses = spacing->pins.count ? eps_spacing_misses(spacing) : 0;
    bn_graph_add_edge(&spacing->equal, a, b);
    if (spacing->pins.count && eps_spacing_misses(spacing) > misses) spacing->equal.ends.count -= 2;
}

static void space_posts(eps_weave *weave, taps (*sides)[2])
{
    BN_EACH (post, weave->posts) {
        bool lower = eps_is_lower(eps_post_spot(post));
        if (post > weave->posts.at && post[-1].segment->channel == post->segment->channel &&
            eps_is_lower(eps_post_spot(post - 1)) == lower)
            space_neighbours(weave, lower ? post : post - 1, lower ? post - 1 : post);
        const eps_part *contactor = contactor_of(weave, post->segment->edge);
        if (post->has_contactor && contactor->has_x)
            BN_PUSH(weave->spacing.pins,
                    (eps_pin){eps_post_variable(post), eps_coordinate(weave->sketch, contactor->x)});
        if (post->which == 0)
            eps_spacing_pull(&weave->spacing, post->segment->variable[0], post->segment->variable[1],
                             2 * LOOSE);
        if (post->node == BN_NONE || !eps_is_line(&weave->sketch->nodes.at[post->node])) continue;
        taps *side = &sides[post->node][lower];
        if (lower || !side->count) side->first = post;
        if (!lower || !side->count) side->last = post;
        side->count++;
    }
    for (uint32_t i = 0; i < weave->sketch->nodes.count; i++) space_taps(weave, i, sides[i]);
}

/* Pins that stand too close are all spread alike, by as little as will do. */
static void choose_scale(eps_spacing *spacing)
{
    int farthest = 1;
    BN_EACH (pin, spacing->pins) farthest = eps_max(farthest, abs(pin->x));
    double most = eps_min(MOST_SCALE, 100000000 / farthest);
    spacing->scale = most;
    size_t unavoidable = eps_spacing_misses(spacing);
    spacing->scale = 1;
    while (spacing->scale < most && eps_spacing_misses(spacing) > unavoidable) spacing->scale *= 1.125;
}

/* A lane must stay straight, a source or converter should, and otherwise the nearly straight are best. */
static uint64_t worth(const eps_weave *weave, const eps_segment *segment)
{
    if (segment->variable[0] == segment->variable[1]) return (uint64_t)1 << 40;
    uint64_t upper = segment->spot[eps_is_lower(segment->spot[0])] >> 28;
    uint64_t lower = ~segment->spot[!eps_is_lower(segment->spot[0])] >> 28;
    uint64_t slant = upper > lower ? upper - lower : lower - upper;
    const eps_edge *edge = &weave->sketch->edges.at[segment->edge];
    bool symbol = !eps_is_line(&weave->sketch->nodes.at[edge->node[0]]) ||
                  !eps_is_line(&weave->sketch->nodes.at[edge->node[1]]);
    return (symbol ? 2000000U : 1000000U) / (slant + EPS_PITCH) + 1;
}

/* Straightens the worthiest set of segments that do not cross: a heaviest increasing subsequence, found with
 * a Fenwick tree. Posts are numbered from 1 here, so that 0 is none. */
static void straighten(eps_weave *weave, const eps_post *posts, size_t count, size_t *lower_place)
{
    size_t *tree = BN_NEW(size_t, count + 1);
    size_t *before = BN_NEW(size_t, count + 1);
    uint64_t *total = BN_NEW(uint64_t, count + 1);
    size_t best = 0;
    for (size_t i = 0; i < count; i++) lower_place[posts[i].segment - weave->segments.at] = count - i;
    for (size_t i = 1; i <= count && !eps_is_lower(eps_post_spot(&posts[i - 1])); i++) {
        const eps_segment *segment = posts[i - 1].segment;
        if (!eps_goes_through(segment)) continue;
        size_t place = lower_place[segment - weave->segments.at];
        for (size_t k = place; k > 0; k &= k - 1)
            if (total[tree[k]] > total[before[i]]) before[i] = tree[k];
        total[i] = total[before[i]] + worth(weave, segment);
        for (size_t k = place; k <= count; k += k & (0 - k))
            if (total[i] > total[tree[k]]) tree[k] = i;
        if (total[i] > total[best]) best = i;
    }
    for (; best; best = before[best])
        align(weave, posts[best - 1].segment->variable[0], posts[best - 1].segment->variable[1]);
    free(total);
    free(before);
    free(tree);
}

/* Wires that meet a bus or junction from both sides look best in one line. */
static void align_through(eps_weave *weave, const eps_node *node, const taps sides[2])
{
    if (!sides[0].count || !sides[1].count) return;
    if (node->shape == EPS_RAIL || sides[0].count + sides[1].count == 2)
        align(weave, eps_post_variable(sides[0].first), eps_post_variable(sides[1].first));
}

/* Gives all upright pieces in a channel their own x, so that any order of tracks is sound. */
static void separate_uprights(eps_weave *weave, const eps_post *posts, size_t count, const uint32_t *block)
{
    eps_ranking order = {0};
    for (uint32_t i = 0; i < count; i++) {
        uint32_t variable = eps_post_variable(&posts[i]);
        BN_PUSH(order, (eps_ranked){eps_key(weave->x[variable], block[variable]), i});
    }
    eps_ranking_sort(&order);
    for (size_t i = 1; i < order.count; i++) {
        const eps_post *left = &posts[order.at[i - 1].index];
        const eps_post *right = &posts[order.at[i].index];
        if (order.at[i - 1].key != order.at[i].key)
            keep_apart(weave, eps_post_variable(left), eps_post_variable(right), GRID, 0);
    }
    BN_RELEASE(order);
}

void eps_weave_find_columns(eps_weave *weave)
{
    const eps_sketch *sketch = weave->sketch;
    eps_spacing *spacing = &weave->spacing;
    taps(*sides)[2] = bn_alloc(sketch->nodes.count, sizeof *sides);
    size_t *lower_place = BN_NEW(size_t, weave->segments.count);
    uint32_t *block = BN_NEW(uint32_t, spacing->equal.vertex_count);
    const size_t *first = weave->first_post;
    space_rows(weave);
    space_posts(weave, sides);
    if (spacing->pins.count) choose_scale(spacing);
    for (size_t i = 0; i < sketch->nodes.count; i++) {
        const eps_post *tap = sides[i][sides[i][1].count > 0].first;
        if (tap && sketch->nodes.at[i].shape == EPS_RAIL && sketch->nodes.at[i].pinned_x)
            align(weave, eps_post_variable(tap), weave->extents[i].middle);
    }
    for (int i = 0; i <= sketch->rows; i++)
        if (first[i + 1] > first[i])
            straighten(weave, weave->posts.at + first[i], first[i + 1] - first[i], lower_place);
    for (size_t i = 0; i < sketch->nodes.count; i++) align_through(weave, &sketch->nodes.at[i], sides[i]);
    int grid = spacing->pins.count ? 1 : GRID;
    weave->x = eps_spacing_solve(spacing, grid);
    bn_graph_components(&spacing->equal, false, block);
    for (int i = 0; i <= sketch->rows; i++)
        if (first[i + 1] > first[i])
            separate_uprights(weave, weave->posts.at + first[i], first[i + 1] - first[i], block);
    free(weave->x);
    weave->x = eps_spacing_solve(spacing, grid);
    free(block);
    free(lower_place);
    free(sides);
}
