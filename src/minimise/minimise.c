/* Each function is given by its off-set and its on-set; the rest is don't-care. It is built from signals that
 * exist already: the inputs, the earlier functions and their parts. Samples of the two sets propose each
 * step, and the BDDs check it. */
#include "src/minimise/minimise.h"

#include "src/base/heap.h"
#include "src/minimise/merge.h"
#include "src/minimise/propose.h"

#define MAX_NODES 8000     /* larger functions stay multiplexers */
#define MAX_EFFORT 2000000 /* nodes and signals, summed over the steps */
#define MAX_NEW_NODES 400000
#define SPARE_GATES 150 /* beyond five for four nodes; past that, multiplexers do as well */
#define MAX_DEPTH 1000
#define MAX_COUNTED 256     /* operands of atleast or atmost */
#define MAX_TRIES 8         /* at a divisor; each failure adds counterexamples to the samples */
#define GOOD_COVER 32       /* samples; with a signal that covers fewer, pairs are tried too */
#define LEAST_PAIR_COVER 40 /* below this, a split does better */

/* Throughout, sets[0] is the off-set and sets[1] the on-set, and a `side` is an index into them. */
typedef struct {
    bn_bdds *bdds;
    bn_aig *aig;
    bn_signals signals;
    uint64_t support;   /* of the function under way; it uses no signal that reads more */
    uint64_t last_node; /* gives up once bn_bdd_nodes_made passes this */
    size_t most_slots;  /* and once it has this many inputs and gates */
    size_t effort, depth;
} minimiser;

/* Whether f is false on the off-set and true on the on-set. */
static bool fits(minimiser *m, bn_bdd f, const bn_bdd *sets)
{
    return !bn_bdd_intersects(m->bdds, f, sets[0]) && !bn_bdd_exceeds(m->bdds, sets[1], f);
}

static bn_term negate(minimiser *m, bn_term t)
{
    return (bn_term){bn_not(t.lit), bn_bdd_not(m->bdds, t.f)};
}

static bn_term add_signal(minimiser *m, bn_term t)
{
    bn_signals_add(&m->signals, t);
    return t;
}

static bn_term or_terms(minimiser *m, bn_term a, bn_term b)
{
    return add_signal(m, (bn_term){bn_or(m->aig, a.lit, b.lit), bn_bdd_or(m->bdds, a.f, b.f)});
}

static bn_term and_terms(minimiser *m, bn_term a, bn_term b)
{
    return add_signal(m, (bn_term){bn_and(m->aig, a.lit, b.lit), bn_bdd_and(m->bdds, a.f, b.f)});
}

static bn_term term_of(minimiser *m, bn_choice choice)
{
    bn_term plain = m->signals.list.at[choice / 2].term;
    return choice & 1 ? negate(m, plain) : plain;
}

/* The functions' support, as sorted levels. */
static void list_levels(bn_bdds *bdds, const bn_bdd *functions, size_t count, bn_indices *levels)
{
    levels->count = 0;
    bn_bdd_nodes(bdds, functions, count, levels);
    BN_EACH (node, *levels) *node = (uint32_t)bn_bdd_level(bdds, (bn_bdd)*node);
    bn_indices_sort_unique(levels);
}

/* Looks for an exclusive or of two signals that fits. */
static bool find_xor(minimiser *m, const bn_bdd *sets, bn_term *out)
{
    bn_choice a = 0, b = 0;
    if (!bn_propose_xor(&m->signals, m->support, &a, &b)) return false;
    bn_term x = term_of(m, a), y = term_of(m, b);
    bn_bdd f = bn_bdd_xor(m->bdds, x.f, y.f);
    if (!fits(m, f, sets)) return false;
    *out = (bn_term){bn_xor(m->aig, x.lit, y.lit), f};
    return true;
}

/* Looks for an atleast or atmost over the variables at these levels that fits. */
static bool find_threshold(minimiser *m, const bn_bdd *sets, const bn_indices *levels, bn_term *out)
{
    bn_lits operands = {0};
    bn_bdd row[MAX_COUNTED + 1] = {BN_BDD_TRUE}; /* at least j of the operands so far */
    size_t count = levels->count, least = 2;
    if (count > MAX_COUNTED || !bn_propose_count(&m->signals, levels, &operands)) count = 0;
    for (size_t i = count; i-- > 0;)
        for (size_t j = count - i; j > 0; j--)
            row[j] = bn_bdd_ite(m->bdds, bn_bdd_literal(m->bdds, operands.at[i]), row[j - 1], row[j]);
    while (least < count && !fits(m, row[least], sets)) least++;
    if (least < count) {
        bool by_false = count - least < least;
        bn_indices_sort_unique(&operands);
        BN_EACH (operand, operands) *operand = bn_not_if(*operand, by_false);
        *out = (bn_term){by_false ? bn_atmost(m->aig, count - least, &operands)
                                  : bn_atleast(m->aig, least, &operands),
                         row[least]};
    }
    BN_RELEASE(operands);
    return least < count;
}

/* A formula that is true on much of one set and nowhere on the other. Returns that set, or -1. */
static int find_divisor(minimiser *m, const bn_bdd *sets, bn_term *out)
{
    for (int tries = 0; tries < MAX_TRIES; tries++) {
        bn_divisor d = bn_propose_signal(&m->signals, m->support);
        if (d.covered < GOOD_COVER) {
            bn_divisor pair = bn_propose_pair(
                &m->signals, m->support, 2 * d.covered > LEAST_PAIR_COVER ? 2 * d.covered : LEAST_PAIR_COVER);
            if (pair.covered) d = pair;
        }
        if (!d.covered) break;
        bn_term a = term_of(m, d.a), b = term_of(m, d.b);
        bn_bdd wrong = bn_bdd_and(m->bdds, bn_bdd_and(m->bdds, a.f, b.f), sets[!d.side]);
        if (wrong == BN_BDD_FALSE) {
            *out = and_terms(m, a, b);
            return d.side;
        }
        bn_signals_resample(&m->signals, !d.side, wrong);
    }
    return -1;
}

static bn_term build(minimiser *m, bn_bdd off, bn_bdd on);

/* The Shannon expansion on the variable x at this level. Where the function can be unate in x, one cofactor
 * needs no literal of x. */
static bn_term shannon_split(minimiser *m, const bn_bdd *sets, uint32_t level)
{
    bn_term x = {bn_bdd_order(m->bdds)->at[level], bn_bdd_at_level(m->bdds, level)}, not_x = negate(m, x);
    bn_bdd half[4]; /* the sets where x is false, then where it is true */
    for (size_t i = 0; i < 4; i++) half[i] = bn_bdd_restrict(m->bdds, sets[i % 2], i < 2 ? not_x.f : x.f);
    m->support &= ~bn_signals_support(&m->signals, &(bn_indices){&level, 1, 1});
    bool positive_unate = !bn_bdd_intersects(m->bdds, half[1], half[2]);
    if (!positive_unate && bn_bdd_intersects(m->bdds, half[3], half[0])) {
        bn_term low = and_terms(m, not_x, build(m, half[0], half[1]));
        return or_terms(m, low, and_terms(m, x, build(m, half[2], half[3])));
    }
    size_t more = positive_unate ? 2 : 0,
           less = 2 - more; /* the half in which the result is true more often */
    bn_term always = build(m, bn_bdd_or(m->bdds, half[0], half[2]), half[less + 1]);
    bn_term extra = build(m, half[more], bn_bdd_and_not(m->bdds, half[more + 1], always.f));
    return or_terms(m, always, and_terms(m, positive_unate ? x : not_x, extra));
}

/* A formula that fits, as the divisor or a remainder that covers what is left of its side. */
static bn_term divide(minimiser *m, const bn_bdd *sets, int side, bn_term divisor)
{
    bn_term rest = build(m, sets[!side], bn_bdd_and_not(m->bdds, sets[side], divisor.f));
    if (bn_bdd_exceeds(m->bdds, sets[side], rest.f)) rest = or_terms(m, divisor, rest);
    return side ? rest : negate(m, rest);
}

/* A formula that fits, by the first of these that applies: exclusive or, threshold, division, Shannon
 * expansion. */
static bn_term decompose(minimiser *m, const bn_bdd *sets)
{
    bn_indices levels = {0};
    bn_term result = {0};
    bn_signals_sample(&m->signals, sets);
    bool found = false;
    unsigned covered = bn_propose_signal(&m->signals, m->support).covered;
    if (!covered || (m->depth == 1 && covered < BN_SAMPLE_COUNT)) {
        list_levels(m->bdds, sets, 2, &levels);
        found = (!covered && find_xor(m, sets, &result)) || find_threshold(m, sets, &levels, &result);
    }
    int side = found ? -1 : find_divisor(m, sets, &result);
    if (side >= 0) {
        result = divide(m, sets, side, result);
    } else if (!found) {
        if (!levels.count) list_levels(m->bdds, sets, 2, &levels);
        result = shannon_split(m, sets, bn_propose_split(&m->signals, &levels));
    }
    BN_RELEASE(levels);
    return add_signal(m, result);
}

/* A formula that is false on `off` and true on `on`, unless the effort has run out. */
static bn_term build(minimiser *m, bn_bdd off, bn_bdd on)
{
    if (m->depth > MAX_DEPTH || bn_bdd_nodes_made(m->bdds) > m->last_node ||
        m->signals.slots.count > m->most_slots || bn_bdd_failed(m->bdds))
        m->effort = MAX_EFFORT;
    if (on == BN_BDD_FALSE || m->effort >= MAX_EFFORT) return (bn_term){BN_FALSE, BN_BDD_FALSE};
    if (off == BN_BDD_FALSE) return (bn_term){BN_TRUE, BN_BDD_TRUE};
    const bn_bdd sets[] = {off, on};
    uint64_t support = m->support;
    m->effort += m->signals.slots.count / 4 + bn_bdd_size(m->bdds, sets, 2);
    m->depth++;
    bn_term result = decompose(m, sets);
    m->depth--;
    m->support = support;
    return result;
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
    minimiser m = {
        .bdds = bdds, .aig = bn_bdd_aig(bdds), .last_node = bn_bdd_nodes_made(bdds) + MAX_NEW_NODES};
    bn_bdd_to_formulas(bdds, functions, count, out);
    if (!count || bn_bdd_size(bdds, functions, count) > MAX_NODES) return;
    size_t mark = bn_bdd_mark(bdds);
    bn_indices levels = {0};
    bn_substitution meaning = {.aig = m.aig};
    bn_lit *small = BN_NEW(bn_lit, count);
    bn_bdd *merged = BN_NEW(bn_bdd, count + 1);
    memcpy(merged, functions, count * sizeof *merged);
    merged[count] = care;
    list_levels(bdds, merged, count + 1, &levels);
    bn_merge_inputs(bdds, merged, count + 1, &levels, &meaning);
    bn_signals_start(&m.signals, bdds, &levels);

    /* Simple functions go first, so that the others can use them. */
    bn_heap queue = {0};
    for (uint32_t i = 0; i < count; i++) bn_heap_push(&queue, (uint32_t)bn_bdd_size(bdds, &merged[i], 1), i);
    m.most_slots = m.signals.slots.count + SPARE_GATES;
    while (queue.count) {
        uint32_t nodes = 0, i = bn_heap_pop(&queue, &nodes);
        m.most_slots += 5 * nodes / 4;
        list_levels(bdds, &merged[i], 1, &levels);
        m.support = bn_signals_support(&m.signals, &levels);
        bn_bdd off = bn_bdd_and_not(bdds, merged[count], merged[i]);
        bn_lit built = build(&m, off, bn_bdd_and(bdds, merged[count], merged[i])).lit;
        small[i] = m.effort >= MAX_EFFORT || bn_bdd_failed(bdds) ? out[i] : bn_substitute(&meaning, built);
    }
    if (count_gates(m.aig, small, count) <= 2 * count_gates(m.aig, out, count))
        memcpy(out, small, count * sizeof *out);
    bn_bdd_release(bdds, mark, NULL, 0);
    free(small);
    free(merged);
    BN_RELEASE(queue);
    BN_RELEASE(levels);
    bn_substitution_free(&meaning);
    bn_signals_free(&m.signals);
}
