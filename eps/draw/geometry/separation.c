#include "eps/draw/geometry/separation.h"
#include "eps/draw/geometry/order.h"
#include <math.h>

#define UNBOUNDED 1e15
enum { EFFORT = 10000000, MOST_ROUNDS = 1500 };

/* The problem with equal variables merged into blocks. */
typedef struct {
    size_t count;
    uint32_t *block;
    BN_LIST(eps_gap) hard; /* each after those that push its left end */
    double *least, *most;
    size_t misses;
} blocks;

void eps_separation_add(eps_separation *separation, uint32_t left, uint32_t right, int gap, int weight)
{
    BN_PUSH(separation->gaps, (eps_gap){left, right, gap, weight, true});
}

void eps_separation_pull(eps_separation *separation, uint32_t a, uint32_t b, int weight)
{
    BN_PUSH(separation->gaps, (eps_gap){a, b, 0, weight, false});
}

void eps_separation_free(eps_separation *separation)
{
    BN_RELEASE(separation->equal.ends);
    BN_RELEASE(separation->gaps);
    BN_RELEASE(separation->pins);
}

static void push_right(const blocks *all, double *x)
{
    BN_EACH (gap, all->hard)
        if (x[gap->right] < x[gap->left] + gap->gap) x[gap->right] = x[gap->left] + gap->gap;
}

static void push_left(const blocks *all, double *x)
{
    for (size_t i = all->hard.count; i-- > 0;) {
        const eps_gap *gap = &all->hard.at[i];
        if (x[gap->left] > x[gap->right] - gap->gap) x[gap->left] = x[gap->right] - gap->gap;
    }
}

/* Lists the hard gaps between blocks in topological order. */
static void sort_gaps(blocks *all, const eps_separation *separation)
{
    bn_graph graph = {.vertex_count = all->count};
    bn_indices order = {0};
    eps_keyed_list sorted = {0};
    uint32_t *rank = BN_NEW(uint32_t, all->count);
    BN_EACH (gap, separation->gaps)
        if (gap->hard && all->block[gap->left] != all->block[gap->right])
            bn_graph_add_edge(&graph, all->block[gap->left], all->block[gap->right]);
    bn_graph_sort(&graph, NULL, &order);
    for (uint32_t i = 0; i < order.count; i++) rank[order.at[i]] = i;
    for (uint32_t i = 0; i < separation->gaps.count; i++)
        if (separation->gaps.at[i].hard)
            BN_PUSH(sorted, (eps_keyed){rank[all->block[separation->gaps.at[i].left]], i});
    eps_sort_by_key(&sorted);
    BN_EACH (keyed, sorted) {
        eps_gap gap = separation->gaps.at[keyed->index];
        BN_PUSH(all->hard, (eps_gap){all->block[gap.left], all->block[gap.right], gap.gap, 0, true});
    }
    free(rank);
    BN_RELEASE(sorted);
    BN_RELEASE(order);
    BN_RELEASE(graph.ends);
}

/* Merges equal variables into blocks, and finds the bounds that the pins put on each block. */
static blocks merge(const eps_separation *separation)
{
    blocks all = {.block = BN_NEW(uint32_t, separation->equal.vertex_count)};
    all.count = bn_graph_components(&separation->equal, false, all.block);
    sort_gaps(&all, separation);
    all.least = BN_NEW(double, all.count);
    all.most = BN_NEW(double, all.count);
    for (size_t i = 0; i < all.count; i++) {
        all.least[i] = -UNBOUNDED;
        all.most[i] = UNBOUNDED;
    }
    BN_EACH (pin, separation->pins) {
        double *least = &all.least[all.block[pin->variable]];
        *least = fmax(*least, round(pin->x * separation->scale));
    }
    push_right(&all, all.least);
    BN_EACH (pin, separation->pins) {
        uint32_t block = all.block[pin->variable];
        all.most[block] = all.least[block];
        all.misses += all.least[block] > round(pin->x * separation->scale);
    }
    push_left(&all, all.most);
    return all;
}

static void release(blocks *all)
{
    free(all->block);
    free(all->least);
    free(all->most);
    BN_RELEASE(all->hard);
}

size_t eps_separation_missed_pins(const eps_separation *separation)
{
    blocks all = merge(separation);
    release(&all);
    return all.misses;
}

/* Moves x to meet every hard gap: to the mean of pushing right and left, which favours neither side. */
static void project(const blocks *all, double *x, double *spare)
{
    for (size_t i = 0; i < all->count; i++) spare[i] = x[i] = fmin(fmax(x[i], all->least[i]), all->most[i]);
    push_right(all, x);
    push_left(all, spare);
    for (size_t i = 0; i < all->count; i++) x[i] = (x[i] + spare[i]) / 2;
}

/* How far the springs would move each block. */
static void find_steps(const eps_separation *separation, const blocks *all, const double *x, double *step,
                       double *mass)
{
    for (size_t i = 0; i < all->count; i++) step[i] = mass[i] = 0;
    BN_EACH (gap, separation->gaps) {
        uint32_t left = all->block[gap->left];
        uint32_t right = all->block[gap->right];
        if (left == right) continue;
        double pull = (x[right] - x[left] - gap->gap) * gap->weight;
        step[left] += pull;
        step[right] -= pull;
        mass[left] += gap->weight;
        mass[right] += gap->weight;
    }
    for (size_t i = 0; i < all->count; i++) step[i] /= mass[i] + 8;
}

/* Cuts the steps short, so that no block pushes another. */
static void limit_steps(const blocks *all, const double *x, double *step)
{
    BN_EACH (gap, all->hard) {
        double slack = fmax(0, x[gap->right] - x[gap->left] - gap->gap) / 2;
        if (step[gap->left] > slack) step[gap->left] = slack;
        if (step[gap->right] < -slack) step[gap->right] = -slack;
    }
}

/* Lets the springs act. In the first quarter of the rounds blocks may push one another, which frees those
 * that are stuck; afterwards they only take up their slack. */
static void relax(const eps_separation *separation, const blocks *all, double *x)
{
    double *step = BN_NEW(double, all->count);
    double *spare = BN_NEW(double, all->count);
    size_t rounds = EFFORT / (separation->gaps.count + 1);
    if (rounds > MOST_ROUNDS) rounds = MOST_ROUNDS;
    project(all, x, spare);
    for (size_t i = 0; i < rounds; i++) {
        find_steps(separation, all, x, step, spare);
        if (i > rounds / 4) limit_steps(all, x, step);
        for (size_t k = 0; k < all->count; k++) x[k] += step[k];
        project(all, x, spare);
    }
    free(spare);
    free(step);
}

int *eps_separation_solve(const eps_separation *separation, int grid)
{
    blocks all = merge(separation);
    double *x = BN_NEW(double, all.count);
    relax(separation, &all, x);
    for (size_t i = 0; i < all.count; i++) x[i] = floor(x[i] / grid + 0.499) * grid;
    push_right(&all, x);
    int *result = BN_NEW(int, separation->equal.vertex_count);
    for (size_t i = 0; i < separation->equal.vertex_count; i++) result[i] = (int)x[all.block[i]];
    free(x);
    release(&all);
    return result;
}
