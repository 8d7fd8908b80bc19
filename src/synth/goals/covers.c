/* A cover is a least set of terms that reaches a sum's threshold. The BDD of a sum tells apart every pattern
 * of its terms, though the rest of the contract allows only a few. So the solver is asked for an allowed
 * pattern that is neither above a known cover nor below a known set that falls short, until there is none. */
#include "src/synth/goals/covers.h"

#include "src/formula/sum.h"

#define BUDGET 10000000
#define MOST_SETS 200  /* of one sum; with more, it stays a sum */
#define MOST_KEPT 2    /* after so many of those, the rest are not worth trying */
#define DEEPEST_RULE 6 /* of the conjunctions and disjunctions above a sum */

typedef struct {
    bn_aig *aig;
    bn_sat *sat; /* of the contract without its sums */
    bn_map has_sum;
    bn_lits sums, terms;
    bn_map place_of; /* a term's, among those of all the sums */
    bn_tape tape;
    BN_LIST(bool) patterns; /* the terms' values in each model so far, which serve every sum */
} finder;

/* The sets that are known for one sum. Each is a row with a cell for each term, lightest first. */
typedef struct {
    bn_addends terms;
    uint64_t threshold;
    BN_LIST(bool) rows;
    BN_LIST(bool) is_cover; /* by row; else it falls short */
    bn_lit reached, known;  /* above some cover; that, or below some other row */
} border;

static void find_sums(finder *f, const bn_lits *roots)
{
    bn_lits cone = {0};
    bn_cone(f->aig, roots->at, roots->count, NULL, &cone);
    BN_EACH (lit, cone) {
        if (!bn_is_gate(f->aig, *lit)) continue;
        const bn_sum *sum = bn_sum_of(f->aig, *lit);
        bn_gate gate = bn_gate_of(f->aig, *lit);
        if (sum || bn_map_has(&f->has_sum, bn_node(gate.left)) ||
            bn_map_has(&f->has_sum, bn_node(gate.right)))
            bn_map_add(&f->has_sum, bn_node(*lit));
        if (!sum) continue;
        BN_PUSH(f->sums, *lit);
        BN_EACH (term, sum->terms) {
            if (bn_map_has(&f->place_of, term->when)) continue;
            bn_map_put(&f->place_of, term->when, (uint32_t)f->terms.count);
            BN_PUSH(f->terms, term->when);
        }
    }
    BN_RELEASE(cone);
}

/* A formula with no sum that this one implies. */
static bn_lit without_sums(finder *f, bn_lit formula, unsigned depth)
{
    if (!bn_map_has(&f->has_sum, bn_node(formula))) return formula;
    if (depth == DEEPEST_RULE || bn_sum_of(f->aig, formula) || bn_threshold_of(f->aig, formula))
        return BN_TRUE;
    bool any = bn_negated(formula);
    bn_lits parts = {0};
    bn_lit weaker = bn_constant(!any);
    bn_conjuncts(f->aig, bn_positive(formula), &parts);
    BN_EACH (part, parts)
        weaker = (any ? bn_or : bn_and)(f->aig, weaker, without_sums(f, bn_not_if(*part, any), depth + 1));
    BN_RELEASE(parts);
    return weaker;
}

static int lighter_first(const void *first, const void *second)
{
    const bn_addend *a = first, *b = second;
    if (a->amount != b->amount) return a->amount < b->amount ? -1 : 1;
    return (a->when > b->when) - (a->when < b->when);
}

static bool is_known(const border *b, const bool *row)
{
    for (size_t i = 0; i < b->is_cover.count; i++) {
        const bool *other = b->rows.at + i * b->terms.count;
        const bool *lower = b->is_cover.at[i] ? other : row, *upper = b->is_cover.at[i] ? row : other;
        size_t term = 0;
        while (term < b->terms.count && lower[term] <= upper[term]) term++;
        if (term == b->terms.count) return true;
    }
    return false;
}

/* Moves the pattern as near to the threshold as it gets without crossing it, and keeps it unless it is known.
 */
static void add_pattern(finder *f, border *b, const bool *pattern)
{
    BN_RESERVE(b->rows, (b->is_cover.count + 1) * b->terms.count);
    bool *row = b->rows.at + b->is_cover.count * b->terms.count;
    uint64_t total = 0;
    for (size_t i = 0; i < b->terms.count; i++) {
        row[i] = pattern[bn_map_get(&f->place_of, b->terms.at[i].when)];
        total += row[i] ? b->terms.at[i].amount : 0;
    }
    if (is_known(b, row)) return;
    bool cover = total >= b->threshold;
    bn_lit like = BN_TRUE;
    for (size_t i = 0; i < b->terms.count; i++) {
        uint64_t moved = cover ? total - b->terms.at[i].amount : total + b->terms.at[i].amount;
        if (row[i] != cover || (moved >= b->threshold) != cover) continue;
        row[i] = !cover;
        total = moved;
    }
    for (size_t i = b->terms.count; i-- > 0;)
        if (row[i] == cover) like = bn_and(f->aig, like, bn_not_if(b->terms.at[i].when, !cover));
    if (cover) b->reached = bn_or(f->aig, b->reached, like);
    b->known = bn_or(f->aig, b->known, like);
    BN_PUSH(b->is_cover, cover);
}

/* Adds a pattern that the border does not know to the finder's. */
static bn_answer find_pattern(finder *f, const border *b)
{
    bn_answer answer = bn_sat_solve(f->sat, &(bn_lit){bn_not(b->known)}, 1);
    if (answer != BN_YES) return answer;
    bn_sat_evaluate(f->sat, &f->tape);
    for (size_t i = 0; i < f->terms.count; i++) BN_PUSH(f->patterns, bn_tape_get(&f->tape, i) != 0);
    return answer;
}

/* The sum's formula by its covers, or BN_NONE if they are too many. */
static bn_lit by_covers(finder *f, bn_sum sum)
{
    border b = {.terms = sum.terms, .threshold = bn_sum_threshold(&sum)};
    qsort(b.terms.at, b.terms.count, sizeof *b.terms.at, lighter_first);
    bn_answer more = BN_YES;
    for (size_t next = 0; b.is_cover.count <= MOST_SETS; next += f->terms.count) {
        if (next == f->patterns.count) more = find_pattern(f, &b);
        if (more != BN_YES) break;
        add_pattern(f, &b, f->patterns.at + next);
    }
    BN_RELEASE(b.rows);
    BN_RELEASE(b.is_cover);
    BN_RELEASE(b.terms);
    return more == BN_NO ? bn_not_if(b.reached, !sum.at_least) : BN_NONE;
}

static void bind_covers(finder *f, bn_lit allowed, bn_work *work, bn_substitution *out)
{
    uint64_t budget = bn_work_allow(work, BUDGET);
    bn_tape_record(&f->tape, f->aig, f->terms.at, f->terms.count, NULL);
    f->sat = bn_sat_new(f->aig, work);
    bn_sat_require(f->sat, allowed);
    for (size_t i = 0, kept = 0; i < f->sums.count && kept < MOST_KEPT && !bn_work_stopped(work); i++) {
        bn_sum sum = bn_sum_copy(bn_sum_of(f->aig, f->sums.at[i]));
        bn_lit formula = by_covers(f, sum);
        if (formula != BN_NONE) bn_bind(out, sum.formula, formula);
        kept += formula == BN_NONE;
    }
    work->budget_end = budget;
    bn_sat_free(f->sat);
    bn_tape_free(&f->tape);
    BN_RELEASE(f->patterns);
}

void bn_replace_sums_by_covers(const bn_problem *problem, bn_lit domain, bn_lit *contract,
                               bn_local_goals *goals)
{
    if (!problem->aig->sums.count) return;
    finder f = {.aig = problem->aig};
    bn_lits roots = {0};
    bn_substitution covers = {.aig = f.aig};
    BN_PUSH(roots, *contract);
    bn_indices_append(&roots, &goals->formulas);
    find_sums(&f, &roots);
    if (f.sums.count) {
        bn_lit rest = without_sums(&f, *contract, 0);
        bind_covers(&f, bn_and(f.aig, domain, rest), problem->work, &covers);
        *contract = bn_and(f.aig, rest, bn_substitute(&covers, *contract));
        BN_EACH (goal, goals->formulas) *goal = bn_substitute(&covers, *goal);
    }
    bn_substitution_free(&covers);
    bn_map_free(&f.has_sum);
    bn_map_free(&f.place_of);
    BN_RELEASE(f.sums);
    BN_RELEASE(f.terms);
    BN_RELEASE(roots);
}
