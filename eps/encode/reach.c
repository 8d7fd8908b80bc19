#include "eps/encode/reach.h"

#include "src/base/heap.h"

/* Paths are listed while a bound on their number is at most this. Elimination is smaller beyond it. */
#define FEW_PATHS 128

eps_reach *eps_reach_new(bn_aig *aig, size_t vertex_count)
{
    eps_reach *reach = BN_NEW(eps_reach, 1);
    reach->aig = aig;
    reach->vertex_count = reach->arcs.vertex_count = vertex_count;
    reach->near = BN_NEW(eps_neighbours, vertex_count);
    reach->stem = BN_NEW(eps_neighbour, vertex_count);
    reach->rows = BN_NEW(bn_lit *, vertex_count);
    return reach;
}

void eps_reach_free(eps_reach *reach)
{
    if (!reach) return;
    for (size_t v = 0; v < reach->vertex_count; v++) {
        BN_RELEASE(reach->near[v]);
        free(reach->rows[v]);
    }
    free(reach->rows);
    free(reach->stem);
    free(reach->near);
    bn_map_free(&reach->place_of);
    BN_RELEASE(reach->arcs.ends);
    BN_RELEASE(reach->order);
    free(reach);
}

static eps_neighbour *neighbour(eps_reach *reach, uint32_t vertex, uint32_t other)
{
    uint64_t key = (uint64_t)vertex << 32 | other;
    uint32_t place = bn_map_get(&reach->place_of, key);
    if (place == BN_NONE) {
        place = (uint32_t)reach->near[vertex].count;
        bn_map_put(&reach->place_of, key, place);
        BN_PUSH(reach->near[vertex], {other, BN_FALSE, BN_FALSE});
    }
    return &reach->near[vertex].at[place];
}

void eps_reach_add(eps_reach *reach, uint32_t from, uint32_t to, bn_lit forward, bn_lit backward)
{
    if (from == to || (forward == BN_FALSE && backward == BN_FALSE)) return;
    eps_neighbour *there = neighbour(reach, from, to), *back = neighbour(reach, to, from);
    back->in = there->out = bn_or(reach->aig, there->out, forward);
    back->out = there->in = bn_or(reach->aig, there->in, backward);
}

/* Takes out the vertex with the fewest neighbours, and joins those, until none is left. */
static void eliminate(eps_reach *reach)
{
    bool *gone = BN_NEW(bool, reach->vertex_count);
    uint32_t *lost = BN_NEW(uint32_t, reach->vertex_count); /* neighbours that are gone */
    bn_heap queue = {0};
    for (uint32_t v = 0; v < reach->vertex_count; v++)
        bn_heap_push(&queue, (uint32_t)reach->near[v].count, v);
    while (queue.count) {
        uint32_t degree = 0, v = bn_heap_pop(&queue, &degree);
        eps_neighbours *row = &reach->near[v];
        if (gone[v] || degree != row->count - lost[v]) continue;
        gone[v] = true;
        BN_PUSH(reach->order, v);
        size_t kept = 0;
        BN_EACH (a, *row)
            if (!gone[a->vertex]) row->at[kept++] = *a;
        row->count = kept;
        BN_EACH (a, *row)
            for (const eps_neighbour *b = row->at; b < a; b++) {
                bn_lit forward = bn_and(reach->aig, a->in, b->out);
                eps_reach_add(reach, a->vertex, b->vertex, forward, bn_and(reach->aig, b->in, a->out));
            }
        BN_EACH (a, *row)
            bn_heap_push(&queue, (uint32_t)reach->near[a->vertex].count - ++lost[a->vertex], a->vertex);
    }
    BN_RELEASE(queue);
    free(lost);
    free(gone);
}

/* Two vertices are joined by at most 2^(edges - vertices + components) simple paths. */
static bool paths_are_few(const eps_reach *reach, size_t starts)
{
    size_t edges = 0, pairs = starts * reach->vertex_count;
    if (pairs > FEW_PATHS || reach->vertex_count > FEW_PATHS) return false;
    for (size_t v = 0; v < reach->vertex_count; v++) edges += reach->near[v].count;
    uint32_t component[FEW_PATHS];
    size_t cycles = edges / 2 + bn_graph_components(&reach->arcs, false, component) - reach->vertex_count;
    return cycles < 8 && pairs << cycles <= FEW_PATHS;
}

void eps_reach_finish(eps_reach *reach, size_t starts, eps_reach_method method)
{
    for (uint32_t v = 0; v < reach->vertex_count; v++) {
        reach->stem[v] =
            reach->near[v].count == 1 ? reach->near[v].at[0] : (eps_neighbour){.vertex = BN_NONE};
        BN_EACH (a, reach->near[v])
            if (a->out != BN_FALSE) bn_graph_add_edge(&reach->arcs, v, a->vertex);
    }
    reach->by_paths =
        method == EPS_REACH_PATHS || (method == EPS_REACH_CHEAPER && paths_are_few(reach, starts));
    if (!reach->by_paths) eliminate(reach);
}

static void spread_by_paths(eps_reach *reach, bn_lit *values)
{
    bn_lits seeds = {0};
    bn_indices paths = {0};
    for (size_t v = 0; v < reach->vertex_count; v++) BN_PUSH(seeds, values[v]);
    for (uint32_t start = 0; start < seeds.count; start++) {
        if (seeds.at[start] == BN_FALSE || !reach->near[start].count) continue;
        paths.count = 0;
        bn_graph_simple_paths(&reach->arcs, start, &paths);
        bn_lit live = seeds.at[start];
        for (size_t i = 1; i < paths.count; i++) {
            uint32_t from = paths.at[i - 1], to = paths.at[i];
            if (to == BN_NONE) values[from] = bn_or(reach->aig, values[from], live);
            live = from == BN_NONE || to == BN_NONE
                       ? seeds.at[start]
                       : bn_and(reach->aig, live, neighbour(reach, from, to)->out);
        }
    }
    BN_RELEASE(seeds);
    BN_RELEASE(paths);
}

void eps_reach_spread(eps_reach *reach, bn_lit *values)
{
    bn_aig *aig = reach->aig;
    if (reach->by_paths) {
        spread_by_paths(reach, values);
        return;
    }
    BN_EACH (v, reach->order)
        BN_EACH (a, reach->near[*v])
            values[a->vertex] = bn_or(aig, values[a->vertex], bn_and(aig, values[*v], a->out));
    for (size_t i = reach->order.count; i-- > 0;) {
        uint32_t v = reach->order.at[i];
        BN_EACH (a, reach->near[v]) values[v] = bn_or(aig, values[v], bn_and(aig, values[a->vertex], a->in));
    }
}

/* The feeders that hang from one bus share its row. */
bn_lit eps_reach_between(eps_reach *reach, uint32_t from, uint32_t to)
{
    if (from == to) return BN_TRUE;
    bn_lit first = BN_TRUE;
    if (reach->stem[from].vertex != BN_NONE) {
        first = reach->stem[from].out;
        from = reach->stem[from].vertex;
    }
    if (!reach->rows[from]) {
        reach->rows[from] = BN_NEW(bn_lit, reach->vertex_count);
        reach->rows[from][from] = BN_TRUE;
        eps_reach_spread(reach, reach->rows[from]);
    }
    return bn_and(reach->aig, first, reach->rows[from][to]);
}

static bn_lit meet_by_paths(eps_reach *reach, const bn_indices *vertices, const bn_lits *seeds)
{
    bn_lit met = BN_FALSE;
    for (size_t i = 1; i < seeds->count; i++) {
        bn_lit *values = BN_NEW(bn_lit, reach->vertex_count);
        values[vertices->at[i]] = seeds->at[i];
        spread_by_paths(reach, values);
        for (size_t j = 0; j < i; j++)
            met = bn_or(reach->aig, met, bn_and(reach->aig, values[vertices->at[j]], seeds->at[j]));
        free(values);
    }
    return met;
}

/* Each seed is a token that an eliminated vertex hands to its first conducting neighbour alone. The tokens of
 * one island must then collide, and no others can, so the formula is linear where pairs are quadratic. */
bn_lit eps_reach_meet(eps_reach *reach, const bn_indices *vertices, const bn_lits *seeds)
{
    if (reach->by_paths) return meet_by_paths(reach, vertices, seeds);
    bn_aig *aig = reach->aig;
    bn_lit met = BN_FALSE, *token = BN_NEW(bn_lit, reach->vertex_count);
    for (size_t i = 0; i < seeds->count; i++) {
        met = bn_or(aig, met, bn_and(aig, token[vertices->at[i]], seeds->at[i]));
        token[vertices->at[i]] = bn_or(aig, token[vertices->at[i]], seeds->at[i]);
    }
    BN_EACH (v, reach->order) {
        bn_lit held = token[*v];
        BN_EACH (a, reach->near[*v]) {
            bn_lit handed = bn_and(aig, held, a->out);
            met = bn_or(aig, met, bn_and(aig, token[a->vertex], handed));
            token[a->vertex] = bn_or(aig, token[a->vertex], handed);
            held = bn_and(aig, held, bn_not(a->out));
        }
    }
    free(token);
    return met;
}
