/* A local search among the models of `rest`. Each step tries 64 moves at once, and takes the one that leaves
 * the least over the limits. Most moves swap a true variable for a false one; in a graph that is kept
 * connected, such a swap hands a whole branch from one tree to another. */
#include "src/solve/packing_methods.h"

#define LANES 64
#define LONE_FLIPS 8 /* lanes that flip one variable alone */
/* To leave a local minimum, some steps take a move for the worse, and some make a variable true to no gain.
 */
#define WANDER_EVERY 8
#define GROW_EVERY 13

typedef struct {
    bn_packing *p;
    bn_indices by_value[2];   /* the variables that are false, and true */
    uint32_t flips[LANES][2]; /* lane 0 flips nothing; BN_NONE is no flip */
    uint64_t *totals;         /* by lane, then limit */
} walker;

static uint32_t draw(bn_packing *p, size_t below)
{
    p->random = p->random * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((p->random >> 32) * below >> 32);
}

static uint32_t draw_variable(walker *w, bool value)
{
    const bn_indices *among = &w->by_value[value];
    return among->count ? among->at[draw(w->p, among->count)] : BN_NONE;
}

/* Runs the tape with a move in each lane. Returns the lanes in which `rest` still holds. */
static uint64_t try_moves(walker *w)
{
    bn_packing *p = w->p;
    w->by_value[0].count = w->by_value[1].count = 0;
    for (uint32_t i = 0; i < p->variables.count; i++) BN_PUSH(w->by_value[p->values[i]], i);
    bn_packing_load(p, p->values, &p->parts);
    for (unsigned lane = 0; lane < LANES; lane++)
        for (unsigned value = 0; value < 2; value++) {
            bool flips = lane && (lane > LONE_FLIPS || lane % 2 == value);
            uint32_t variable = w->flips[lane][value] = flips ? draw_variable(w, value) : BN_NONE;
            if (variable != BN_NONE) p->parts.words[1 + variable] ^= (uint64_t)1 << lane;
        }
    bn_tape_run(&p->parts);
    return bn_tape_get(&p->parts, p->items.count);
}

/* Fills the totals of these lanes, from their differences with lane 0. */
static void add_up(walker *w, uint64_t lanes)
{
    const bn_packing *p = w->p;
    size_t count = p->limits.count;
    memset(w->totals, 0, LANES * count * sizeof *w->totals);
    for (size_t i = 0; i < p->items.count; i++) {
        const bn_item *item = &p->items.at[i];
        uint64_t word = bn_tape_get(&p->parts, i), change = word & 1 ? 0 - item->amount : item->amount;
        if (word & 1) w->totals[item->limit] += item->amount;
        for (uint64_t differ = (word ^ bn_word(word & 1)) & lanes; differ; differ &= differ - 1)
            w->totals[(size_t)__builtin_ctzll(differ) * count + item->limit] += change;
    }
    for (size_t i = count; i < LANES * count; i++) w->totals[i] += w->totals[i % count];
    p->work->other_steps += (p->items.count + LANES * count) / 8;
}

static uint64_t excess_of(const walker *w, unsigned lane)
{
    const bn_packing *p = w->p;
    uint64_t excess = 0;
    for (size_t i = 0; i < p->limits.count; i++) {
        uint64_t total = w->totals[lane * p->limits.count + i];
        if (total > p->limits.at[i]) excess += total - p->limits.at[i];
    }
    return excess;
}

/* Fewer true variables leave more swaps that change something. */
static int growth_of(const walker *w, unsigned lane)
{
    return (w->flips[lane][0] != BN_NONE) - (w->flips[lane][1] != BN_NONE);
}

/* The lane with the least excess, then the fewest true variables, then the last. A wandering step passes over
 * the moves that leave the excess as it is. */
static unsigned choose_lane(const walker *w, uint64_t lanes, bool wander)
{
    uint64_t now = excess_of(w, 0), least = wander ? UINT64_MAX : now;
    unsigned best = 0;
    for (unsigned lane = 1; lane < LANES; lane++) {
        if (!(lanes >> lane & 1)) continue;
        uint64_t excess = excess_of(w, lane);
        if (wander && excess == now) continue;
        if (excess > least || (excess == least && growth_of(w, lane) > growth_of(w, best))) continue;
        least = excess;
        best = lane;
    }
    return best;
}

static unsigned first_growing_lane(const walker *w, uint64_t lanes)
{
    for (unsigned lane = 1; lane <= LONE_FLIPS; lane++)
        if (lanes >> lane & 1 && growth_of(w, lane) > 0) return lane;
    return 0;
}

bn_answer bn_pack_by_walking(bn_packing *packing)
{
    walker w = {.p = packing, .totals = BN_NEW(uint64_t, LANES * packing->limits.count)};
    bool found = false;
    for (uint64_t step = 1; !found && (step % 16 || !bn_work_stopped(packing->work)); step++) {
        uint64_t lanes = try_moves(&w);
        add_up(&w, lanes);
        unsigned lane = step % GROW_EVERY ? choose_lane(&w, lanes, step % WANDER_EVERY == 0)
                                          : first_growing_lane(&w, lanes);
        for (unsigned value = 0; value < 2; value++)
            if (w.flips[lane][value] != BN_NONE) packing->values[w.flips[lane][value]] = !value;
        found = !excess_of(&w, lane) && bn_packing_holds(packing);
    }
    BN_RELEASE(w.by_value[0]);
    BN_RELEASE(w.by_value[1]);
    free(w.totals);
    return found ? BN_YES : BN_UNDECIDED;
}
