/* Each function is built within an interval, from signals that exist already: the inputs, the earlier
 * functions and their parts. Sampled scenarios rule out most candidates before the BDDs are asked. */
#include "src/write/minimise.h"

#include "src/base/heap.h"

#define WORDS 4
#define MAX_NODES 4000    /* larger functions stay multiplexers */
#define MAX_EFFORT 150000 /* nodes of the sets, summed over the steps */
#define MAX_SIGNALS 600
#define MAX_XOR_SIGNALS 96
#define MAX_SEARCHED_VARIABLES 32

typedef struct {
    uint64_t word[WORDS];
} samples;

typedef struct {
    bn_lit lit;
    bn_bdd f;
} term;

typedef struct {
    term is[2]; /* plain, and negated */
    samples where;
} known_signal;

typedef struct {
    bn_bdds *bdds;
    bn_aig *aig;
    BN_LIST(known_signal) signals;
    BN_LIST(samples) sampled;
    bn_map sampled_at, known;
    size_t effort;
} minimiser;

static uint64_t scramble(uint64_t x)
{
    x = (x + 1) * 0x9E3779B97F4A7C15U;
    x = (x ^ x >> 31) * 0xC2B2AE3D27D4EB4FU;
    return x ^ x >> 29;
}

/* Nothing is released while minimising, so a node keeps its meaning. The depth is that of the BDD. */
static samples sample(minimiser *m, bn_bdd f)
{
    samples result;
    if (f <= BN_BDD_TRUE) {
        for (size_t w = 0; w < WORDS; w++) result.word[w] = f == BN_BDD_TRUE ? UINT64_MAX : 0;
        return result;
    }
    uint32_t known = bn_map_get(&m->sampled_at, (uint64_t)f);
    if (known < m->sampled.count && m->sampled.at) return m->sampled.at[known];
    samples low = sample(m, bn_bdd_low(m->bdds, f)), high = sample(m, bn_bdd_high(m->bdds, f));
    for (size_t w = 0; w < WORDS; w++) {
        uint64_t value = scramble(bn_bdd_level(m->bdds, f) * WORDS + w), other = scramble(value);
        value = w == 0 ? value & other : w == 1 ? value | other : value;
        result.word[w] = (value & high.word[w]) | (~value & low.word[w]);
    }
    bn_map_put(&m->sampled_at, (uint64_t)f, (uint32_t)m->sampled.count);
    BN_PUSH(m->sampled, result);
    return result;
}

static size_t overlap(const samples *a, const samples *b, bool negate_b)
{
    size_t count = 0;
    for (size_t w = 0; w < WORDS; w++)
        count += (size_t)__builtin_popcountll(a->word[w] & (negate_b ? ~b->word[w] : b->word[w]));
    return count;
}

static bool meet(const samples *a, const samples *b, bool negate_b)
{
    for (size_t w = 0; w < WORDS; w++)
        if (a->word[w] & (negate_b ? ~b->word[w] : b->word[w])) return true;
    return false;
}

static bool disjoint(minimiser *m, bn_bdd f, bn_bdd g)
{
    m->effort++;
    return bn_bdd_and(m->bdds, f, g) == BN_BDD_FALSE;
}

static term negate(minimiser *m, term t)
{
    return (term){bn_not(t.lit), bn_bdd_not(m->bdds, t.f)};
}

static term either(minimiser *m, term a, term b)
{
    return (term){bn_or(m->aig, a.lit, b.lit), bn_bdd_or(m->bdds, a.f, b.f)};
}

static term both(minimiser *m, term a, term b)
{
    return (term){bn_and(m->aig, a.lit, b.lit), bn_bdd_and(m->bdds, a.f, b.f)};
}

static term remember(minimiser *m, term t)
{
    if (t.f <= BN_BDD_TRUE || m->signals.count >= MAX_SIGNALS || !bn_map_add(&m->known, bn_node(t.lit)))
        return t;
    BN_PUSH(m->signals, {{t, negate(m, t)}, sample(m, t.f)});
    return t;
}

static term variable_at(minimiser *m, uint32_t level)
{
    return (term){bn_bdd_order(m->bdds)->at[level], bn_bdd_at_level(m->bdds, level)};
}

static void list_levels(minimiser *m, const bn_bdd *functions, size_t count, bn_indices *levels)
{
    bn_bdd_nodes(m->bdds, functions, count, levels);
    BN_EACH (node, *levels) *node = (uint32_t)bn_bdd_level(m->bdds, (bn_bdd)*node);
    bn_indices_sort_unique(levels);
}

/* A formula that is false on `off` and true on `on`. Elsewhere `sets` holds the two in that order. */
static term build(minimiser *m, bn_bdd off, bn_bdd on);

/* A signal that is true on much of one set and nowhere on the other. Returns that set, or -1. */
static int find_divisor(minimiser *m, const bn_bdd *sets, term *divisor, bool *whole)
{
    samples at[] = {sample(m, sets[0]), sample(m, sets[1])};
    size_t sizes[] = {overlap(&at[0], &at[0], false), overlap(&at[1], &at[1], false)};
    double best = -1;
    int found = -1;
    BN_EACH (s, m->signals)
        for (int choice = 0; choice < 4; choice++) {
            int side = choice / 2, negated = choice % 2;
            if (meet(&at[!side], &s->where, negated)) continue;
            size_t covered = overlap(&at[side], &s->where, negated);
            double share = (double)(covered + 1) / (double)(sizes[side] + 1);
            if ((share <= best && covered < sizes[side]) || !disjoint(m, s->is[negated].f, sets[!side]))
                continue;
            *whole = covered == sizes[side] && disjoint(m, s->is[!negated].f, sets[side]);
            if (!*whole && (share <= best || (!covered && disjoint(m, s->is[negated].f, sets[side]))))
                continue;
            best = share;
            found = side;
            *divisor = s->is[negated];
            if (*whole) return found;
        }
    return found;
}

static bool find_xor(minimiser *m, const bn_bdd *sets, term *out)
{
    samples off = sample(m, sets[0]), on = sample(m, sets[1]);
    for (size_t i = 0; i < m->signals.count && i < MAX_XOR_SIGNALS; i++)
        for (size_t j = 0; j < 2 * i; j++) {
            const known_signal *a = &m->signals.at[j / 2], *b = &m->signals.at[i];
            samples sum;
            for (size_t w = 0; w < WORDS; w++) sum.word[w] = a->where.word[w] ^ b->where.word[w];
            if (meet(&off, &sum, j % 2) || meet(&on, &sum, !(j % 2))) continue;
            bn_bdd f = bn_bdd_xor(m->bdds, a->is[j % 2].f, b->is[0].f);
            if (!disjoint(m, f, sets[0]) || bn_bdd_and_not(m->bdds, sets[1], f) != BN_BDD_FALSE) continue;
            *out = (term){bn_xor(m->aig, a->is[j % 2].lit, b->is[0].lit), f};
            return true;
        }
    return false;
}

static bool find_threshold(minimiser *m, const bn_bdd *sets, const bn_indices *levels, term *out)
{
    bn_lits operands = {0};
    bn_bdd *row = BN_NEW(bn_bdd, levels->count + 1); /* at least j of the operands so far */
    row[0] = BN_BDD_TRUE;
    for (size_t i = levels->count; i-- > 0 && levels->count <= 2 * (size_t)MAX_XOR_SIGNALS;) {
        term x = variable_at(m, levels->at[i]), not_x = negate(m, x);
        bool rises =
            disjoint(m, bn_bdd_restrict(m->bdds, sets[1], not_x.f), bn_bdd_restrict(m->bdds, sets[0], x.f));
        if (!rises &&
            !disjoint(m, bn_bdd_restrict(m->bdds, sets[1], x.f), bn_bdd_restrict(m->bdds, sets[0], not_x.f)))
            break;
        BN_PUSH(operands, rises ? x.lit : not_x.lit);
        for (size_t j = operands.count; j > 0; j--)
            row[j] = bn_bdd_ite(m->bdds, rises ? x.f : not_x.f, row[j - 1], row[j]);
    }
    bool found = false;
    for (size_t least = 2; !found && operands.count == levels->count && least < operands.count; least++) {
        found =
            disjoint(m, row[least], sets[0]) && bn_bdd_and_not(m->bdds, sets[1], row[least]) == BN_BDD_FALSE;
        if (!found) continue;
        bn_indices_sort_unique(&operands);
        size_t most_false = operands.count - least;
        bool by_false = most_false < least;
        BN_EACH (operand, operands) *operand = bn_not_if(*operand, by_false);
        *out =
            (term){by_false ? bn_atmost(m->aig, most_false, &operands) : bn_atleast(m->aig, least, &operands),
                   row[least]};
    }
    free(row);
    BN_RELEASE(operands);
    return found;
}

/* Quantifies away each variable that the sets do not need to stay apart. */
static void drop_needless(minimiser *m, bn_bdd *sets, bn_indices *levels)
{
    size_t kept = 0;
    m->effort += levels->count * bn_bdd_size(m->bdds, sets, 2) / 2;
    BN_EACH (level, *levels) {
        bn_bdd x = bn_bdd_at_level(m->bdds, *level);
        bn_bdd off = bn_bdd_exists(m->bdds, sets[0], x), on = bn_bdd_exists(m->bdds, sets[1], x);
        if (disjoint(m, off, on)) {
            sets[0] = off;
            sets[1] = on;
        } else {
            levels->at[kept++] = *level;
        }
    }
    levels->count = kept;
}

/* x and high, or not x and low, or what needs neither; x is the variable with the smallest halves. */
static term split(minimiser *m, const bn_bdd *sets, const bn_indices *levels)
{
    term x = {0};
    bn_bdd half[4] = {0}; /* off and on where x is false, then where it is true */
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < (levels->count <= MAX_SEARCHED_VARIABLES ? levels->count : 1); i++) {
        term candidate = variable_at(m, levels->at[i]);
        bn_bdd parts[4], values[] = {bn_bdd_not(m->bdds, candidate.f), candidate.f};
        for (size_t j = 0; j < 4; j++) parts[j] = bn_bdd_restrict(m->bdds, sets[j % 2], values[j / 2]);
        size_t size = bn_bdd_size(m->bdds, parts, 2) + bn_bdd_size(m->bdds, parts + 2, 2);
        if (size >= least) continue;
        least = size;
        x = candidate;
        memcpy(half, parts, sizeof half);
    }
    bool falls = disjoint(m, half[3], half[0]), rises = disjoint(m, half[1], half[2]);
    if (!falls && !rises) {
        term low = both(m, negate(m, x), build(m, half[0], half[1]));
        return either(m, low, both(m, x, build(m, half[2], half[3])));
    }
    size_t more = rises ? 2 : 0, less = 2 - more; /* the half in which the result is true more often */
    term always = build(m, bn_bdd_or(m->bdds, half[0], half[2]), half[less + 1]);
    term extra = build(m, half[more], bn_bdd_and_not(m->bdds, half[more + 1], always.f));
    return either(m, always, both(m, rises ? x : negate(m, x), extra));
}

static term build(minimiser *m, bn_bdd off, bn_bdd on)
{
    m->effort += 40 + bn_bdd_size(m->bdds, (bn_bdd[]){off, on}, 2);
    if (on == BN_BDD_FALSE || bn_bdd_failed(m->bdds) || m->effort > MAX_EFFORT)
        return (term){BN_FALSE, BN_BDD_FALSE};
    if (off == BN_BDD_FALSE) return (term){BN_TRUE, BN_BDD_TRUE};
    bn_bdd sets[] = {off, on};
    term result = {0};
    bool whole = false;
    int side = find_divisor(m, sets, &result, &whole);
    if (side >= 0 && whole) return side ? result : negate(m, result);
    if ((side < 0 || bn_is_gate(m->aig, result.lit)) && find_xor(m, sets, &result))
        return remember(m, result);
    if (side >= 0) {
        term rest = build(m, sets[!side], bn_bdd_and_not(m->bdds, sets[side], result.f));
        result = bn_bdd_and_not(m->bdds, sets[side], rest.f) == BN_BDD_FALSE ? rest : either(m, result, rest);
        return remember(m, side ? result : negate(m, result));
    }
    bn_indices levels = {0};
    list_levels(m, sets, 2, &levels);
    size_t before = levels.count;
    drop_needless(m, sets, &levels);
    if (levels.count < before || !levels.count)
        result = build(m, sets[0], sets[1]);
    else if (!find_threshold(m, sets, &levels, &result))
        result = split(m, sets, &levels);
    BN_RELEASE(levels);
    return remember(m, result);
}

/* Two inputs that every function reads only as their conjunction make a signal of their own. */
static void remember_pair(minimiser *m, const bn_bdd *functions, size_t count, term a, term b)
{
    for (int signs = 0; signs < 4; signs++) {
        term x = signs & 1 ? negate(m, a) : a, y = signs & 2 ? negate(m, b) : b;
        bn_bdd not_x = bn_bdd_not(m->bdds, x.f), not_y = bn_bdd_not(m->bdds, y.f);
        size_t alike = 0;
        while (alike < count && bn_bdd_restrict(m->bdds, functions[alike], not_x) ==
                                    bn_bdd_restrict(m->bdds, functions[alike], not_y))
            alike++;
        if (alike == count) remember(m, both(m, x, y));
    }
}

static size_t count_gates(bn_aig *aig, const bn_lit *formulas, size_t count)
{
    bn_lits cone = {0};
    bn_cone(aig, formulas, count, NULL, &cone);
    free(cone.at);
    return cone.count;
}

void bn_minimise(bn_bdds *bdds, const bn_bdd *functions, size_t count, bn_bdd care, bn_lit *out)
{
    minimiser m = {.bdds = bdds, .aig = bn_bdd_aig(bdds)};
    bn_bdd_to_formulas(bdds, functions, count, out);
    if (bn_bdd_size(bdds, functions, count) > MAX_NODES) return;
    size_t mark = bn_bdd_mark(bdds);
    bn_indices levels = {0};
    bn_lit *small = BN_NEW(bn_lit, count);
    list_levels(&m, functions, count, &levels);
    BN_EACH (level, levels) remember(&m, variable_at(&m, *level));
    for (size_t i = 1; i < levels.count && levels.count <= MAX_SEARCHED_VARIABLES; i++)
        for (size_t j = 0; j < i; j++)
            remember_pair(&m, functions, count, variable_at(&m, levels.at[j]), variable_at(&m, levels.at[i]));

    /* Simple functions go first, so that the others can use them. */
    bn_heap queue = {0};
    for (uint32_t i = 0; i < count; i++)
        bn_heap_push(&queue, (uint32_t)bn_bdd_size(bdds, &functions[i], 1), i);
    while (queue.count) {
        uint32_t i = bn_heap_pop(&queue, NULL);
        bn_bdd off = bn_bdd_and_not(bdds, care, functions[i]);
        small[i] = build(&m, off, bn_bdd_and(bdds, care, functions[i])).lit;
        if (m.effort > MAX_EFFORT || bn_bdd_failed(bdds)) small[i] = out[i];
    }
    if (count && count_gates(m.aig, small, count) <= 2 * count_gates(m.aig, out, count))
        memcpy(out, small, count * sizeof *out);
    bn_bdd_release(bdds, mark, NULL, 0);
    free(small);
    BN_RELEASE(queue);
    BN_RELEASE(levels);
    BN_RELEASE(m.signals);
    BN_RELEASE(m.sampled);
    bn_map_free(&m.sampled_at);
    bn_map_free(&m.known);
}
