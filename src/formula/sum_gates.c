/* A decision diagram over merged intervals lets a solver propagate best, but can be exponential. Where it is
 * large, adders take its place. */
#include "src/formula/sum_gates.h"

#include "src/formula/sum.h"

#define MAX_DECISIONS 600 /* and a few for each term */
#define DECISIONS_PER_TERM 4
#define BITS 64

/* "The terms from this level on reach K" is one function for every K from low to high. */
typedef struct {
    int64_t low, high;
    uint32_t decision;
} interval;
typedef BN_LIST(interval) intervals;

/* Decisions 0 and 1 are the constants. */
typedef struct {
    bn_lit test;
    uint32_t then, otherwise;
} decision;

typedef struct {
    const bn_addends *terms;
    int64_t *remaining; /* by level: the total from there on */
    intervals *known;   /* by level */
    BN_LIST(decision) decisions;
} diagram;

typedef struct {
    size_t level;
    int64_t least;
} question;

static bool look_up(const diagram *d, question asked, interval *out)
{
    if (asked.least <= 0 || asked.least > d->remaining[asked.level]) {
        *out = asked.least <= 0 ? (interval){INT64_MIN / 2, 0, BN_TRUE}
                                : (interval){d->remaining[asked.level] + 1, INT64_MAX / 2, BN_FALSE};
        return true;
    }
    BN_EACH (known, d->known[asked.level])
        if (known->low <= asked.least && asked.least <= known->high) {
            *out = *known;
            return true;
        }
    return false;
}

/* Records the decision at a level, given those for its term being true and false. */
static void decide(diagram *d, size_t level, interval then, interval otherwise)
{
    bn_addend term = d->terms->at[level];
    int64_t low = then.low + (int64_t)term.amount, high = then.high + (int64_t)term.amount;
    BN_PUSH(d->known[level], {low > otherwise.low ? low : otherwise.low,
                              high < otherwise.high ? high : otherwise.high, (uint32_t)d->decisions.count});
    BN_PUSH(d->decisions, {term.when, then.decision, otherwise.decision});
}

/* Leaves the root as the last decision. False if they are too many. */
static bool find_decisions(diagram *d, int64_t least)
{
    BN_LIST(question) stack = {0};
    BN_PUSH(stack, {0, least});
    while (stack.count && d->decisions.count < MAX_DECISIONS + DECISIONS_PER_TERM * d->terms->count) {
        question asked = BN_LAST(stack), without = {asked.level + 1, asked.least},
                 with = {asked.level + 1, asked.least - (int64_t)d->terms->at[asked.level].amount};
        interval then = {0}, otherwise = {0};
        if (!look_up(d, with, &then))
            BN_PUSH(stack, with);
        else if (!look_up(d, without, &otherwise))
            BN_PUSH(stack, without);
        else
            decide(d, BN_POP(stack).level, then, otherwise);
    }
    bool finished = !stack.count;
    BN_RELEASE(stack);
    return finished;
}

/* BN_NONE if the diagram is too large. */
static bn_lit by_decisions(bn_aig *aig, const bn_addends *terms, uint64_t least)
{
    diagram d = {terms, BN_NEW(int64_t, terms->count + 1), BN_NEW(intervals, terms->count + 1), {0}};
    bn_lits gates = {0};
    for (size_t i = terms->count; i-- > 0;)
        d.remaining[i] = d.remaining[i + 1] + (int64_t)terms->at[i].amount;
    for (bn_lit constant = BN_FALSE; constant <= BN_TRUE; constant++) {
        BN_PUSH(d.decisions, {0});
        BN_PUSH(gates, constant);
    }
    bool small = find_decisions(&d, (int64_t)least);
    for (size_t i = gates.count; small && i < d.decisions.count; i++) {
        /* A true term never lowers the sum, so the other branch needs no test. */
        bn_lit then = gates.at[d.decisions.at[i].then], otherwise = gates.at[d.decisions.at[i].otherwise];
        BN_PUSH(gates,
                then == otherwise ? then : bn_or(aig, otherwise, bn_and(aig, d.decisions.at[i].test, then)));
    }
    bn_lit root = small ? BN_LAST(gates) : BN_NONE;
    for (size_t i = 0; i < terms->count; i++) BN_RELEASE(d.known[i]);
    free(d.known);
    free(d.remaining);
    BN_RELEASE(d.decisions);
    BN_RELEASE(gates);
    return root;
}

/* Adds up the bits of one column, three at a time, and appends their carries. Returns the digit. */
static bn_lit add_column(bn_aig *aig, bn_lits *column, bn_lits *carries)
{
    for (size_t i = 0; i + 1 < column->count;) {
        bn_lit a = column->at[i++], b = column->at[i++], c = i < column->count ? column->at[i++] : BN_FALSE;
        bn_lit odd = bn_xor(aig, a, b), both = bn_and(aig, a, b);
        BN_PUSH(*carries, bn_or(aig, both, bn_and(aig, c, bn_or(aig, a, b))));
        BN_PUSH(*column, bn_xor(aig, odd, c));
    }
    return column->count ? BN_LAST(*column) : BN_FALSE;
}

static bn_lit by_adders(bn_aig *aig, const bn_addends *terms, uint64_t least)
{
    bn_lits carries = {0};
    bn_lit reached = BN_TRUE; /* the digits so far reach those of `least` */
    for (unsigned bit = 0; bit < BITS && least >> bit; bit++) {
        bn_lits column = {0};
        BN_EACH (term, *terms)
            if (term->amount >> bit & 1) BN_PUSH(column, term->when);
        bn_indices_append(&column, &carries);
        carries.count = 0;
        bn_lit digit = add_column(aig, &column, &carries);
        reached = least >> bit & 1 ? bn_and(aig, reached, digit) : bn_or(aig, reached, digit);
        BN_RELEASE(column);
    }
    /* No amount is more than `least`, so only a carry can pass its top digit. */
    reached = bn_or(aig, reached, bn_any(aig, &carries));
    BN_RELEASE(carries);
    return reached;
}

static int largest_first(const void *a, const void *b)
{
    const bn_addend *x = a, *y = b;
    if (x->amount != y->amount) return x->amount > y->amount ? -1 : 1;
    return (x->when > y->when) - (x->when < y->when);
}

bn_lit bn_sum_gates(bn_aig *aig, const bn_addends *terms, uint64_t least)
{
    bn_addends small = {0};
    bn_lit alone = BN_FALSE; /* a term that is enough by itself */
    uint64_t divisor = 0, total = 0;
    BN_EACH (term, *terms) {
        if (term->amount >= least) {
            alone = bn_or(aig, alone, term->when);
            continue;
        }
        BN_PUSH(small, *term);
        divisor = bn_common_divisor(divisor, term->amount);
        total += term->amount;
    }
    bn_lit together = BN_FALSE;
    if (divisor && total >= least) {
        BN_EACH (term, small) term->amount /= divisor;
        least = (least + divisor - 1) / divisor;
        qsort(small.at, small.count, sizeof *small.at, largest_first);
        together = by_decisions(aig, &small, least);
        if (together == BN_NONE) together = by_adders(aig, &small, least);
    }
    BN_RELEASE(small);
    return bn_or(aig, alone, together);
}
