/* The first layout: rows by distance from the feeders, and their order by a depth-first walk. */
#include "eps/draw/sketch.h"
#include "eps/draw/spacing.h"

enum { SPARE_ROWS = 2 };

static bool is_kind(const eps_sketch *sketch, const eps_node *node, eps_kind kind)
{
    return node->part != BN_NONE && sketch->diagram->parts.at[node->part].kind == kind;
}

static bool changes_current(const eps_sketch *sketch, const eps_node *node)
{
    return is_kind(sketch, node, EPS_RECTIFIER) || is_kind(sketch, node, EPS_INVERTER);
}

/* Breadth first from the queue, within one current. Batteries are reached like loads. */
static void spread(eps_sketch *sketch, bn_indices *queue)
{
    for (size_t i = 0; i < queue->count; i++) {
        uint32_t at = queue->at[i];
        const eps_node *node = &sketch->nodes.at[at];
        BN_EACH (edge, node->edges) {
            uint32_t next = eps_other_node(sketch, *edge, at);
            eps_node *other = &sketch->nodes.at[next];
            bool backwards = sketch->edges.at[*edge].node[0] == next;
            if (other->depth != BN_NONE || changes_current(sketch, other)) continue;
            if (backwards && (changes_current(sketch, node) || is_kind(sketch, other, EPS_DIODE))) continue;
            other->depth = node->depth + 1;
            other->flipped = backwards && other->shape == EPS_INLINE;
            BN_PUSH(*queue, next);
        }
    }
    queue->count = 0;
}

static void find_depths(eps_sketch *sketch)
{
    static const unsigned roots[] = {1U << EPS_GENERATOR | 1U << EPS_RECTIFIER,
                                     1U << EPS_BATTERY | 1U << EPS_INVERTER};
    bn_indices queue = {0};
    BN_EACH (node, sketch->nodes) node->depth = BN_NONE;
    for (size_t round = 0; round <= BN_COUNT(roots); round++) {
        bool leftovers = round == BN_COUNT(roots);
        for (uint32_t i = 0; i < sketch->nodes.count; i++) {
            eps_node *node = &sketch->nodes.at[i];
            if (node->depth != BN_NONE || node->part == BN_NONE) continue;
            if (!leftovers && !(roots[round] >> sketch->diagram->parts.at[node->part].kind & 1)) continue;
            node->depth = leftovers;
            node->flipped = is_kind(sketch, node, EPS_INVERTER);
            BN_PUSH(queue, i);
            if (leftovers) spread(sketch, &queue);
        }
        spread(sketch, &queue);
    }
    BN_RELEASE(queue);
}

static void assign_rows(eps_sketch *sketch)
{
    int deepest[2] = {0, 0};
    BN_EACH (node, sketch->nodes) deepest[node->dc] = eps_max(deepest[node->dc], (int)node->depth);
    int converters = deepest[0] ? deepest[0] + SPARE_ROWS + 1 : 0;
    sketch->rows = converters + deepest[1] + SPARE_ROWS + 1;
    BN_EACH (node, sketch->nodes) {
        int top = node->dc ? converters : 0;
        node->row = top + (int)node->depth;
        node->first_row = top + !is_kind(sketch, node, EPS_BATTERY);
        node->last_row = node->dc ? sketch->rows - 1 : converters - 1;
        if (is_kind(sketch, node, EPS_GENERATOR)) node->row = node->first_row = node->last_row = 0;
        if (changes_current(sketch, node)) node->row = node->first_row = node->last_row = converters;
    }
}

/* Appends the nodes that ties lead to, one after another, in the start's row. */
static void follow_ties(const eps_sketch *sketch, uint32_t start, bool *seen, bn_indices *chain)
{
    uint32_t at = start;
    for (size_t i = 0; i < sketch->nodes.at[at].edges.count;) {
        uint32_t next = eps_other_node(sketch, sketch->nodes.at[at].edges.at[i++], at);
        if (seen[next] || sketch->nodes.at[next].row != sketch->nodes.at[at].row) continue;
        seen[next] = true;
        BN_PUSH(*chain, next);
        at = next;
        i = 0;
    }
}

static void reverse(bn_indices *list)
{
    for (size_t i = 0; i < list->count / 2; i++) {
        uint32_t kept = list->at[i];
        list->at[i] = list->at[list->count - 1 - i];
        list->at[list->count - 1 - i] = kept;
    }
}

/* Appends all nodes in an order that, within each row, goes from left to right. */
static void walk(const eps_sketch *sketch, bn_indices *order)
{
    bool *seen = BN_NEW(bool, sketch->nodes.count);
    bn_indices stack = {0};
    bn_indices chain = {0};
    for (size_t i = sketch->nodes.count; i-- > 0;) BN_PUSH(stack, (uint32_t)i);
    while (stack.count) {
        uint32_t start = BN_POP(stack);
        if (seen[start]) continue;
        seen[start] = true;
        chain.count = 0;
        BN_PUSH(chain, start);
        follow_ties(sketch, start, seen, &chain);
        reverse(&chain);
        follow_ties(sketch, start, seen, &chain);
        reverse(&chain);
        bn_indices_append(order, &chain);
        reverse(&chain);
        BN_EACH (at, chain) {
            const bn_indices *edges = &sketch->nodes.at[*at].edges;
            for (size_t i = edges->count; i-- > 0;) BN_PUSH(stack, eps_other_node(sketch, edges->at[i], *at));
        }
    }
    BN_RELEASE(chain);
    BN_RELEASE(stack);
    free(seen);
}

void eps_sketch_arrange(eps_sketch *sketch)
{
    find_depths(sketch);
    assign_rows(sketch);
    bn_indices order = {0};
    walk(sketch, &order);
    eps_spacing spacing = {.equal.vertex_count = sketch->nodes.count};
    bn_map last_in_row = {0};
    BN_EACH (at, order) {
        uint64_t row = (uint64_t)sketch->nodes.at[*at].row;
        uint32_t last = bn_map_get(&last_in_row, row);
        if (last != BN_NONE) eps_spacing_add(&spacing, last, *at, EPS_PITCH, 0);
        bn_map_put(&last_in_row, row, *at);
    }
    BN_EACH (edge, sketch->edges) eps_spacing_pull(&spacing, edge->node[0], edge->node[1], 4);
    int *x = eps_spacing_solve(&spacing, 1);
    for (size_t i = 0; i < sketch->nodes.count; i++) sketch->nodes.at[i].x = x[i];
    BN_EACH (edge, sketch->edges) {
        bool quieter =
            sketch->nodes.at[edge->node[1]].edges.count < sketch->nodes.at[edge->node[0]].edges.count;
        edge->lane = x[edge->node[quieter]];
    }
    free(x);
    bn_map_free(&last_in_row);
    eps_spacing_free(&spacing);
    BN_RELEASE(order);
}
