#include "src/solve/bdd_apply.h"

#include <bdd.h>

/* Private to BuDDy 2.4, though exported. Its public calls make a node only through the operations that this
 * file replaces, and cannot tell whether a node has been collected. */
typedef struct {
    unsigned references : 10, level : 22;
    int low; /* COLLECTED in a free node */
    int high, hash, next;
} node;
extern node *bddnodes;
extern int *bddrefstack,
    *bddrefstacktop; /* results in progress, two for each level; a collection spares them */
int bdd_makenode(unsigned level, int low, int high);
int bdd_error(int code);

#define COLLECTED (-1)
#define UNKNOWN (-1)
#define OPERATION_SHIFT 28 /* nodes are numbered below 1 << 28 */
#define STEPS_PER_REPORT 2048
#define FIRST_CACHE_BITS 10
#define NODES_PER_ENTRY 16 /* a larger cache than the operations need only costs time */
#define MOST_REFILLS 64    /* of the largest cache, by one operation */

/* f is never BN_BDD_FALSE, so a zeroed entry matches nothing. */
typedef struct {
    bn_bdd f, g;
    uint32_t rest; /* the operation and its third operand */
    bn_bdd result;
} entry;

enum { ABSENT, NEGATIVE, POSITIVE };

struct bn_bdd_applier {
    entry *cache; /* direct-mapped */
    unsigned cache_bits;
    size_t largest_cache;
    /* A step is a subproblem that the cache did not answer. */
    uint64_t steps, steps_before_operation;
    void (*on_steps)(uint64_t steps);
    bn_bdd cube;         /* the last one to be restricted by or quantified */
    uint8_t *in_cube;    /* by level: ABSENT, NEGATIVE or POSITIVE */
    unsigned below_cube; /* the first level after its last variable */
};

static unsigned level_of(bn_bdd f)
{
    return bddnodes[f].level;
}

static unsigned top_level(bn_bdd f, bn_bdd g)
{
    return level_of(f) < level_of(g) ? level_of(f) : level_of(g);
}

static bn_bdd low_at(bn_bdd f, unsigned level)
{
    return level_of(f) == level ? bddnodes[f].low : f;
}

static bn_bdd high_at(bn_bdd f, unsigned level)
{
    return level_of(f) == level ? bddnodes[f].high : f;
}

static bool is_collected(bn_bdd f)
{
    return bddnodes[f].low == COLLECTED;
}

static bn_bdd push(bn_bdd f)
{
    return *bddrefstacktop++ = f;
}

static bool is_node(bn_bdd f, unsigned level, bn_bdd low, bn_bdd high)
{
    return bddnodes[f].low == low && bddnodes[f].high == high && level_of(f) == level;
}

/* Pops two results, and returns the node that has them as its low and high. That is often one of the
 * operands, f and g, which are far cheaper to try than the node table. */
static bn_bdd join(unsigned level, bn_bdd f, bn_bdd g)
{
    bn_bdd low = bddrefstacktop[-2], high = bddrefstacktop[-1];
    bn_bdd joined = low == high                    ? low
                    : is_node(f, level, low, high) ? f
                    : is_node(g, level, low, high) ? g
                                                   : bdd_makenode(level, low, high);
    bddrefstacktop -= 2;
    return joined;
}

static size_t cache_size(const bn_bdd_applier *a)
{
    return (size_t)1 << a->cache_bits;
}

static uint32_t rest_of(bn_bdd_operation what, bn_bdd h)
{
    return (uint32_t)what << OPERATION_SHIFT | (uint32_t)h;
}

static entry *slot_of(const bn_bdd_applier *a, bn_bdd f, bn_bdd g, uint32_t rest)
{
    uint64_t hash =
        (uint64_t)f * 0x9E3779B97F4A7C15U + (uint64_t)g * 0xC2B2AE3D27D4EB4FU + rest * 0x165667B19E3779F9U;
    return &a->cache[hash >> (64 - a->cache_bits)];
}

static void double_cache(bn_bdd_applier *a)
{
    entry *old = a->cache;
    size_t count = cache_size(a);
    a->cache = BN_NEW(entry, 2 * count);
    a->cache_bits++;
    for (const entry *e = old; e < old + count; e++)
        if (e->f) *slot_of(a, e->f, e->g, e->rest) = *e;
    free(old);
}

/* Keeps the cache in step with the node table, and at twice the steps of the operation under way. */
__attribute__((noinline)) static void report_steps(bn_bdd_applier *a)
{
    uint64_t own = a->steps - a->steps_before_operation;
    size_t size = cache_size(a);
    if (size < a->largest_cache && (size < 2 * own || NODES_PER_ENTRY * size < (size_t)bdd_getallocnum()))
        double_cache(a);
    if (own > MOST_REFILLS * (uint64_t)a->largest_cache) bdd_error(BDD_NODENUM);
    a->on_steps(STEPS_PER_REPORT);
}

static bn_bdd recall(const bn_bdd_applier *a, bn_bdd f, bn_bdd g, uint32_t rest)
{
    const entry *e = slot_of(a, f, g, rest);
    return e->f == f && e->g == g && e->rest == rest ? e->result : UNKNOWN;
}

/* Ends a step. */
static bn_bdd remember(bn_bdd_applier *a, bn_bdd f, bn_bdd g, uint32_t rest, bn_bdd result)
{
    *slot_of(a, f, g, rest) = (entry){f, g, rest, result};
    if (++a->steps % STEPS_PER_REPORT == 0) report_steps(a);
    return result;
}

/* The result of a binary operation where no recursion is needed, or else UNKNOWN. */
static inline bn_bdd at_once(bn_bdd_operation what, bn_bdd f, bn_bdd g)
{
    if (f > BN_BDD_TRUE && g > BN_BDD_TRUE && f != g) return UNKNOWN;
    switch (what) {
    case BN_BDD_AND: return f == BN_BDD_FALSE || g == BN_BDD_TRUE ? f : g;
    case BN_BDD_OR: return f == BN_BDD_TRUE || g == BN_BDD_FALSE ? f : g;
    case BN_BDD_XOR: return f == g ? BN_BDD_FALSE : f == BN_BDD_FALSE ? g : g == BN_BDD_FALSE ? f : UNKNOWN;
    case BN_BDD_AND_NOT:
        return f == g || f == BN_BDD_FALSE || g == BN_BDD_TRUE ? BN_BDD_FALSE
               : g == BN_BDD_FALSE                             ? f
                                                               : UNKNOWN;
    case BN_BDD_IMPLIES:
        return f == g || f == BN_BDD_FALSE || g == BN_BDD_TRUE ? BN_BDD_TRUE : f == BN_BDD_TRUE ? g : UNKNOWN;
    case BN_BDD_INTERSECTS: return f != BN_BDD_FALSE && g != BN_BDD_FALSE;
    default: return f != g && f != BN_BDD_FALSE && g != BN_BDD_TRUE;
    }
}

static bn_bdd apply_step(bn_bdd_applier *a, bn_bdd_operation what, bn_bdd f, bn_bdd g);

static inline bn_bdd apply(bn_bdd_applier *a, bn_bdd_operation what, bn_bdd f, bn_bdd g)
{
    bn_bdd result = at_once(what, f, g);
    if (result != UNKNOWN) return result;
    return what <= BN_BDD_XOR && f > g ? apply_step(a, what, g, f) : apply_step(a, what, f, g);
}

static bn_bdd apply_step(bn_bdd_applier *a, bn_bdd_operation what, bn_bdd f, bn_bdd g)
{
    bn_bdd result = recall(a, f, g, rest_of(what, 0));
    if (result != UNKNOWN) return result;
    unsigned level = top_level(f, g);
    push(apply(a, what, low_at(f, level), low_at(g, level)));
    push(apply(a, what, high_at(f, level), high_at(g, level)));
    return remember(a, f, g, rest_of(what, 0), join(level, f, g));
}

/* BN_BDD_INTERSECTS or BN_BDD_EXCEEDS. It makes no nodes, and ends at the first model. */
static bn_bdd find_model(bn_bdd_applier *a, bn_bdd_operation what, bn_bdd f, bn_bdd g)
{
    bn_bdd result = at_once(what, f, g);
    if (result == UNKNOWN) result = recall(a, f, g, rest_of(what, 0));
    if (result != UNKNOWN) return result;
    unsigned level = top_level(f, g);
    result = find_model(a, what, low_at(f, level), low_at(g, level)) ||
             find_model(a, what, high_at(f, level), high_at(g, level));
    return remember(a, f, g, rest_of(what, 0), result);
}

static bn_bdd if_then_else(bn_bdd_applier *a, bn_bdd f, bn_bdd g, bn_bdd h)
{
    if (f == BN_BDD_TRUE || g == h) return g;
    if (f == BN_BDD_FALSE) return h;
    if (g <= BN_BDD_TRUE) return g ? apply(a, BN_BDD_OR, f, h) : apply(a, BN_BDD_AND_NOT, h, f);
    if (h <= BN_BDD_TRUE) return apply(a, h ? BN_BDD_IMPLIES : BN_BDD_AND, f, g);
    bn_bdd result = recall(a, f, g, rest_of(BN_BDD_ITE, h));
    if (result != UNKNOWN) return result;
    unsigned level = top_level(f, level_of(g) < level_of(h) ? g : h);
    push(if_then_else(a, low_at(f, level), low_at(g, level), low_at(h, level)));
    push(if_then_else(a, high_at(f, level), high_at(g, level), high_at(h, level)));
    return remember(a, f, g, rest_of(BN_BDD_ITE, h), join(level, g, h));
}

static void read_cube(bn_bdd_applier *a, bn_bdd cube)
{
    if (cube == a->cube) return;
    memset(a->in_cube, ABSENT, a->below_cube);
    a->cube = cube;
    a->below_cube = 0;
    while (cube > BN_BDD_TRUE) {
        bool positive = bddnodes[cube].low == BN_BDD_FALSE;
        a->in_cube[level_of(cube)] = positive ? POSITIVE : NEGATIVE;
        a->below_cube = level_of(cube) + 1;
        cube = positive ? bddnodes[cube].high : bddnodes[cube].low;
    }
}

static bn_bdd restrict_by_cube(bn_bdd_applier *a, bn_bdd f)
{
    unsigned level = level_of(f);
    if (level >= a->below_cube) return f;
    bn_bdd result = recall(a, f, 0, rest_of(BN_BDD_RESTRICT, a->cube));
    if (result != UNKNOWN) return result;
    if (a->in_cube[level] == ABSENT) {
        push(restrict_by_cube(a, bddnodes[f].low));
        push(restrict_by_cube(a, bddnodes[f].high));
        result = join(level, f, f);
    } else {
        result = restrict_by_cube(a, a->in_cube[level] == POSITIVE ? bddnodes[f].high : bddnodes[f].low);
    }
    return remember(a, f, 0, rest_of(BN_BDD_RESTRICT, a->cube), result);
}

/* BN_BDD_EXISTS_AND or BN_BDD_EXISTS_AND_NOT, over the variables of the cube. */
static bn_bdd quantify(bn_bdd_applier *a, bn_bdd_operation what, bn_bdd f, bn_bdd g)
{
    bn_bdd_operation inner = what == BN_BDD_EXISTS_AND ? BN_BDD_AND : BN_BDD_AND_NOT;
    bn_bdd result = at_once(inner, f, g);
    if (result == BN_BDD_FALSE || result == BN_BDD_TRUE) return result;
    if (result != UNKNOWN) {
        what = BN_BDD_EXISTS_AND;
        inner = BN_BDD_AND;
        f = result;
        g = BN_BDD_TRUE;
    }
    unsigned level = top_level(f, g);
    if (level >= a->below_cube) return apply(a, inner, f, g);
    result = recall(a, f, g, rest_of(what, a->cube));
    if (result != UNKNOWN) return result;
    bn_bdd low = push(quantify(a, what, low_at(f, level), low_at(g, level)));
    bool quantified = a->in_cube[level] != ABSENT;
    bn_bdd high = push(
        quantified && low == BN_BDD_TRUE ? low : quantify(a, what, high_at(f, level), high_at(g, level)));
    if (quantified) {
        result = apply(a, BN_BDD_OR, low, high);
        bddrefstacktop -= 2;
    } else {
        result = join(level, f, g);
    }
    return remember(a, f, g, rest_of(what, a->cube), result);
}

bn_bdd bn_bdd_apply(bn_bdd_applier *applier, bn_bdd_operation what, bn_bdd f, bn_bdd g, bn_bdd h)
{
    if (is_collected(f) || is_collected(g) || is_collected(h)) bdd_error(BDD_ILLBDD);
    bddrefstacktop = bddrefstack;
    applier->steps_before_operation = applier->steps;
    if (what <= BN_BDD_IMPLIES) return apply(applier, what, f, g);
    if (what <= BN_BDD_EXCEEDS) return find_model(applier, what, f, g);
    if (what == BN_BDD_ITE) return if_then_else(applier, f, g, h);
    read_cube(applier, h);
    return what == BN_BDD_RESTRICT ? restrict_by_cube(applier, f) : quantify(applier, what, f, g);
}

void bn_bdd_applier_forget_dead(bn_bdd_applier *applier)
{
    for (entry *e = applier->cache, *end = e + cache_size(applier); e < end; e++)
        if (is_collected(e->result) || is_collected(e->f) || is_collected(e->g) ||
            is_collected((bn_bdd)(e->rest % (1U << OPERATION_SHIFT))))
            *e = (entry){0};
    if (applier->cube != UNKNOWN && is_collected(applier->cube)) applier->cube = UNKNOWN;
}

bn_bdd_applier *bn_bdd_applier_new(size_t max_nodes, void (*on_steps)(uint64_t steps))
{
    unsigned variables = (unsigned)bdd_varnum();
    bn_bdd last = bdd_ithvar((int)variables - 1);
    if (level_of(BN_BDD_TRUE) != variables || level_of(last) != variables - 1 ||
        bddnodes[last].low != BN_BDD_FALSE || bddnodes[last].high != BN_BDD_TRUE)
        return NULL;
    bn_bdd_applier *applier = BN_NEW(bn_bdd_applier, 1);
    *applier = (bn_bdd_applier){.cache = BN_NEW(entry, (size_t)1 << FIRST_CACHE_BITS),
                                .cache_bits = FIRST_CACHE_BITS,
                                .largest_cache = max_nodes,
                                .on_steps = on_steps,
                                .cube = UNKNOWN,
                                .in_cube = BN_NEW(uint8_t, variables)};
    return applier;
}

void bn_bdd_applier_free(bn_bdd_applier *applier)
{
    if (!applier) return;
    free(applier->cache);
    free(applier->in_cube);
    free(applier);
}
