#include "src/analyse/cuts.h"

#include "src/analyse/variables.h"
#include "src/base/heap.h"

/* The faults that a loss depends on. */
typedef struct {
    bn_indices levels;
    bn_map place; /* of a level among them; that of the constants comes last */
} support;

/* Returns the loss within the domain. */
static bn_bdd find_support(support *faults, bn_bdds *bdds, bn_network *network, bn_bdd lost)
{
    bn_lits variables = {0};
    bn_levels_tested(bdds, lost, &faults->levels);
    for (uint32_t i = 0; i < faults->levels.count; i++) {
        bn_map_put(&faults->place, faults->levels.at[i], i);
        BN_PUSH(variables, bn_bdd_order(bdds)->at[faults->levels.at[i]]);
    }
    bn_map_put(&faults->place, bn_bdd_order(bdds)->count, (uint32_t)faults->levels.count);
    bn_lit domain = bn_network_domain_of(network, &variables);
    BN_RELEASE(variables);
    return bn_bdd_and(bdds, lost, bn_bdd_of(bdds, domain));
}

/* f, with every fault from the one at place `from` to just above the node `below` false. */
static bn_bdd without_faults(bn_bdds *bdds, const support *faults, bn_bdd f, size_t from, bn_bdd below)
{
    size_t place = bn_map_get(&faults->place, bn_bdd_level(bdds, below));
    while (f != BN_BDD_FALSE && place-- > from)
        f = bn_bdd_and_not(bdds, f, bn_bdd_at_level(bdds, faults->levels.at[place]));
    return f;
}

typedef struct {
    bn_bdd minimal; /* over the faults from the node's level down */
    bn_bdd upward;  /* some subset is lost */
} closure;

/* A set with the top fault is minimal if the rest is minimal given that fault, and no subset of the rest is
 * lost without it. */
bn_bdd bn_minimal_sets(bn_bdds *bdds, bn_network *network, bn_bdd lost)
{
    support faults = {0};
    bn_indices nodes = {0};
    bn_map place = {0};
    lost = find_support(&faults, bdds, network, lost);
    bn_bdd_nodes(bdds, &lost, 1, &nodes);
    closure *of = BN_NEW(closure, nodes.count + 2);
    of[BN_BDD_TRUE] = (closure){BN_BDD_TRUE, BN_BDD_TRUE};
    for (uint32_t constant = 0; constant < 2; constant++) bn_map_put(&place, constant, constant);
    for (uint32_t i = 0; i < nodes.count && !bn_bdd_failed(bdds); i++) {
        bn_bdd node = (bn_bdd)nodes.at[i], children[2] = {bn_bdd_low(bdds, node), bn_bdd_high(bdds, node)};
        size_t level = bn_bdd_level(bdds, node), mark = bn_bdd_mark(bdds);
        closure side[2];
        for (size_t c = 0; c < 2; c++) {
            side[c] = of[bn_map_get(&place, (uint64_t)children[c])];
            side[c].minimal = without_faults(bdds, &faults, side[c].minimal,
                                             bn_map_get(&faults.place, level) + 1, children[c]);
        }
        bn_bdd fault = bn_bdd_at_level(bdds, level), made[2];
        made[0] =
            bn_bdd_ite(bdds, fault, bn_bdd_and_not(bdds, side[1].minimal, side[0].upward), side[0].minimal);
        made[1] = bn_bdd_ite(bdds, fault, bn_bdd_or(bdds, side[0].upward, side[1].upward), side[0].upward);
        bn_bdd_release(bdds, mark, made, 2);
        of[i + 2] = (closure){made[0], made[1]};
        bn_map_put(&place, nodes.at[i], i + 2);
    }
    bn_bdd minimal = BN_BDD_FALSE;
    if (!bn_bdd_failed(bdds))
        minimal = without_faults(bdds, &faults, of[bn_map_get(&place, (uint64_t)lost)].minimal, 0, lost);
    BN_RELEASE(faults.levels);
    bn_map_free(&faults.place);
    free(of);
    BN_RELEASE(nodes);
    bn_map_free(&place);
    return minimal;
}

/* No minimal set holds another, so every path tests every fault that any path does. */
void bn_minimal_members(bn_map *members, const bn_bdds *bdds, bn_bdd minimal)
{
    bn_indices nodes = {0};
    bn_bdd_nodes(bdds, &minimal, 1, &nodes);
    BN_EACH (node, nodes)
        if (bn_bdd_high(bdds, (bn_bdd)*node) != BN_BDD_FALSE)
            bn_map_add(members, bn_bdd_order(bdds)->at[bn_bdd_level(bdds, (bn_bdd)*node)]);
    BN_RELEASE(nodes);
}

#define UNREACHABLE (UINT32_MAX / 2)

/* For each node, the fewest true variables on a path from it. */
static void find_distances(bn_map *distance, const bn_bdds *bdds, bn_bdd f)
{
    bn_indices nodes = {0};
    bn_map_put(distance, BN_BDD_FALSE, UNREACHABLE);
    bn_map_put(distance, BN_BDD_TRUE, 0);
    bn_bdd_nodes(bdds, &f, 1, &nodes);
    BN_EACH (node, nodes) {
        uint32_t low = bn_map_get(distance, (uint64_t)bn_bdd_low(bdds, (bn_bdd)*node));
        uint32_t high = bn_map_get(distance, (uint64_t)bn_bdd_high(bdds, (bn_bdd)*node)) + 1;
        bn_map_put(distance, *node, low < high ? low : high);
    }
    BN_RELEASE(nodes);
}

/* The start of a path: the first `length` variables of a listed set, then perhaps one more. */
typedef struct {
    bn_bdd node;
    uint32_t set, length;
    bn_lit added;
} detour;

typedef struct {
    bn_cuts *cuts;
    const bn_bdds *bdds;
    bn_map distance;
    BN_LIST(detour) detours;
    bn_heap queue; /* of detours, by the size of the smallest set that each leads to */
} listing;

static void leave_out(bn_cuts *cuts, size_t size)
{
    if (size < cuts->unlisted) cuts->unlisted = size;
}

static void postpone(listing *l, detour way)
{
    if (way.node == BN_BDD_FALSE) return;
    uint32_t size = way.length + (way.added != BN_NONE) + bn_map_get(&l->distance, (uint64_t)way.node);
    if (size > l->cuts->order) {
        leave_out(l->cuts, size);
        return;
    }
    bn_heap_push(&l->queue, size, (uint32_t)l->detours.count);
    BN_PUSH(l->detours, way);
}

/* Lists the shortest completion of a detour, and postpones each turn that it does not take. */
static void follow(listing *l, detour way)
{
    bn_lits set = {0};
    uint32_t index = (uint32_t)l->cuts->sets.count;
    for (uint32_t i = 0; i < way.length; i++) BN_PUSH(set, l->cuts->sets.at[way.set].at[i]);
    if (way.added != BN_NONE) BN_PUSH(set, way.added);
    for (bn_bdd node = way.node; node > BN_BDD_TRUE;) {
        bn_bdd low = bn_bdd_low(l->bdds, node), high = bn_bdd_high(l->bdds, node);
        bn_lit variable = bn_bdd_order(l->bdds)->at[bn_bdd_level(l->bdds, node)];
        bool skip = bn_map_get(&l->distance, (uint64_t)low) == bn_map_get(&l->distance, (uint64_t)node);
        postpone(l, (detour){skip ? high : low, index, (uint32_t)set.count, skip ? variable : BN_NONE});
        if (!skip) BN_PUSH(set, variable);
        node = skip ? low : high;
    }
    BN_PUSH(l->cuts->sets, set);
}

void bn_cuts_list(bn_cuts *cuts, const bn_bdds *bdds, bn_bdd f)
{
    listing l = {.cuts = cuts, .bdds = bdds};
    cuts->unlisted = SIZE_MAX;
    cuts->attained = true;
    find_distances(&l.distance, bdds, f);
    postpone(&l, (detour){.node = f, .added = BN_NONE});
    while (l.queue.count && l.detours.at) {
        uint32_t size = 0, next = bn_heap_pop(&l.queue, &size);
        if (cuts->sets.count == cuts->most) {
            leave_out(cuts, size);
            break;
        }
        follow(&l, l.detours.at[next]);
    }
    bn_map_free(&l.distance);
    BN_RELEASE(l.detours);
    BN_RELEASE(l.queue);
}

static int by_size_then_literals(const void *left, const void *right)
{
    const bn_lits *a = left, *b = right;
    if (a->count != b->count) return a->count < b->count ? -1 : 1;
    for (size_t i = 0; i < a->count; i++)
        if (a->at[i] != b->at[i]) return a->at[i] < b->at[i] ? -1 : 1;
    return 0;
}

void bn_sets_sort(bn_lits *sets, size_t count)
{
    for (size_t i = 0; i < count; i++) bn_indices_sort_unique(&sets[i]);
    if (count) qsort(sets, count, sizeof *sets, by_size_then_literals);
}

void bn_cuts_free(bn_cuts *cuts)
{
    BN_EACH (set, cuts->sets) free(set->at);
    BN_RELEASE(cuts->sets);
}
