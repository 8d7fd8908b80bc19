#include "src/solve/packing_methods.h"

#include "src/formula/substitute.h"
#include "src/formula/sum.h"

bool bn_is_wide_sum(const bn_aig *aig, bn_lit lit)
{
    const bn_sum *sum = bn_sum_of(aig, lit);
    return sum && sum->terms.count > BN_WIDE_SUM;
}

/* The formula with each conjunct that is a variable put in, which is appended to `fixed`. */
static bn_lit put_in_variables(bn_aig *aig, bn_lit formula, bn_lits *fixed)
{
    bn_lits parts = {0};
    for (size_t known = SIZE_MAX; known != fixed->count;) {
        bn_substitution given = {.aig = aig};
        known = fixed->count;
        parts.count = 0;
        bn_conjuncts(aig, formula, &parts);
        BN_EACH (part, parts) {
            if (bn_is_constant(*part) || !bn_is_variable(aig, *part)) continue;
            bn_bind(&given, *part, BN_TRUE);
            BN_PUSH(*fixed, *part);
        }
        if (known != fixed->count) formula = bn_substitute(&given, formula);
        bn_substitution_free(&given);
    }
    BN_RELEASE(parts);
    return formula;
}

/* The set of the nodes below the formula that are wide sums or rest on one. */
static bn_map find_nodes_over_wide_sums(bn_aig *aig, bn_lit formula)
{
    bn_map found = {0};
    bn_lits cone = {0};
    bn_cone(aig, &formula, 1, NULL, &cone);
    BN_EACH (lit, cone) {
        bn_gate gate = bn_gate_of(aig, *lit);
        if (bn_is_gate(aig, *lit) && (bn_is_wide_sum(aig, *lit) || bn_map_has(&found, bn_node(gate.left)) ||
                                      bn_map_has(&found, bn_node(gate.right))))
            bn_map_add(&found, bn_node(*lit));
    }
    BN_RELEASE(cone);
    return found;
}

/* A sum as "at most": a least total of the true terms is a most total of the false ones. */
typedef struct {
    const bn_sum *sum;
    bool of_false;
    uint64_t total, most;
} limit;

static limit limit_of(const bn_aig *aig, bn_lit lit)
{
    const bn_sum *sum = bn_sum_of(aig, lit);
    limit found = {sum, (lit == sum->formula) == sum->at_least, 0, 0};
    BN_EACH (term, sum->terms) found.total += term->amount;
    found.most = found.of_false ? found.total - bn_sum_threshold(sum) : bn_sum_threshold(sum) - 1;
    return found;
}

/* Of the wide sums among the conjunct's alternatives, the one with the least to leave out. Its sum is NULL if
 * there is none. */
static limit find_easiest_limit(bn_aig *aig, bn_lit conjunct)
{
    bn_lits negated = {0};
    limit easiest = {0};
    bn_conjuncts(aig, bn_not(conjunct), &negated);
    BN_EACH (lit, negated) {
        if (!bn_is_wide_sum(aig, *lit)) continue;
        limit other = limit_of(aig, bn_not(*lit));
        if (!easiest.sum || other.total - other.most < easiest.total - easiest.most) easiest = other;
    }
    BN_RELEASE(negated);
    return easiest;
}

/* Leaves out a limit whose terms hold wide sums, or with which the totals could overflow. */
static void add_limit(bn_packing *p, limit added, const bn_map *over_sums, uint64_t *grand_total)
{
    uint64_t divisor = 0;
    BN_EACH (term, added.sum->terms) {
        if (bn_map_has(over_sums, bn_node(term->when))) return;
        divisor = bn_common_divisor(divisor, term->amount);
    }
    if (!divisor || added.total > UINT64_MAX / 4 - *grand_total) return;
    *grand_total += added.total;
    BN_EACH (term, added.sum->terms)
        BN_PUSH(p->items, {(uint32_t)p->limits.count, term->amount, bn_not_if(term->when, added.of_false)});
    BN_PUSH(p->limits, added.most - added.most % divisor);
}

/* Whether the conjunct is "a implies b" beside a conjunct a. Such a lemma is left to the check of the whole
 * formula. */
static bool is_lemma(bn_aig *aig, bn_lit conjunct, const bn_lits *parts)
{
    bn_lits negated = {0};
    bool found = false;
    bn_conjuncts(aig, bn_not(conjunct), &negated);
    BN_EACH (lit, negated) found = found || bn_indices_contain(parts, *lit);
    BN_RELEASE(negated);
    return found;
}

static void split(bn_packing *p, bn_lit formula)
{
    bn_map over_sums = find_nodes_over_wide_sums(p->aig, formula);
    bn_lits parts = {0};
    uint64_t grand_total = 0;
    bn_conjuncts(p->aig, formula, &parts);
    BN_EACH (part, parts) {
        if (!bn_map_has(&over_sums, bn_node(*part))) {
            p->rest = bn_and(p->aig, p->rest, *part);
            continue;
        }
        limit easiest = find_easiest_limit(p->aig, *part);
        if (!easiest.sum || is_lemma(p->aig, *part, &parts)) continue;
        p->narrowed = p->narrowed || !bn_is_wide_sum(p->aig, *part);
        add_limit(p, easiest, &over_sums, &grand_total);
    }
    BN_RELEASE(parts);
    bn_map_free(&over_sums);
}

bn_packing *bn_packing_new(bn_aig *aig, bn_lit formula, bn_work *work)
{
    bn_packing *p = BN_NEW(bn_packing, 1);
    *p = (bn_packing){.aig = aig, .work = work, .rest = BN_TRUE, .random = 1};
    formula = put_in_variables(aig, formula, &p->fixed);
    split(p, formula);
    if (!p->limits.count) {
        bn_packing_free(p);
        return NULL;
    }
    bn_lits roots = {0};
    BN_EACH (item, p->items) BN_PUSH(roots, item->when);
    BN_PUSH(roots, p->rest);
    bn_support(aig, &formula, 1, &p->variables);
    if (aig->order) aig->order(aig->owner, &p->variables);
    bn_tape_record(&p->parts, aig, roots.at, roots.count, &p->variables);
    bn_tape_record(&p->whole, aig, &formula, 1, &p->variables);
    work->other_steps += p->whole.gates.count;
    BN_RELEASE(roots);
    return p;
}

void bn_packing_free(bn_packing *packing)
{
    if (!packing) return;
    BN_RELEASE(packing->fixed);
    BN_RELEASE(packing->variables);
    BN_RELEASE(packing->limits);
    BN_RELEASE(packing->items);
    bn_tape_free(&packing->parts);
    bn_tape_free(&packing->whole);
    free(packing->values);
    free(packing);
}

void bn_packing_load(const bn_packing *packing, const bool *values, bn_tape *tape)
{
    for (size_t i = 0; i < packing->variables.count; i++) bn_tape_set(tape, i, bn_word(values[i]));
    packing->work->other_steps += 1 + tape->gates.count / BN_GATES_PER_STEP;
}

bool bn_packing_holds(bn_packing *packing)
{
    bn_packing_load(packing, packing->values, &packing->whole);
    bn_tape_run(&packing->whole);
    return bn_tape_get(&packing->whole, 0);
}

/* Sets `values` to a model of `rest` with few true variables. */
static bn_answer find_start(bn_packing *p)
{
    bn_sat *sat = bn_sat_new(p->aig, p->work);
    bn_sat_require(sat, p->rest);
    BN_EACH (variable, p->variables) bn_sat_prefer(sat, bn_not(*variable));
    bn_answer answer = bn_sat_solve(sat, NULL, 0);
    if (answer == BN_YES) p->values = BN_NEW(bool, p->variables.count);
    for (size_t i = 0; answer == BN_YES && i < p->variables.count; i++)
        p->values[i] = bn_sat_value(sat, p->variables.at[i]);
    bn_sat_free(sat);
    return answer;
}

static bn_answer run(bn_packing *p, bn_answer (*method)(bn_packing *), uint64_t steps)
{
    uint64_t budget_end = bn_work_allow(p->work, steps);
    bn_answer answer = bn_work_stopped(p->work) ? BN_UNDECIDED : method(p);
    p->work->budget_end = budget_end;
    return answer;
}

bn_answer bn_packing_solve(bn_packing *packing, uint64_t steps, bn_lits *model)
{
    bn_answer answer = packing->values ? BN_YES : run(packing, find_start, steps);
    if (answer != BN_YES) return answer;
    answer = run(packing, bn_pack_by_walking, steps / 2);
    if (answer == BN_UNDECIDED) answer = run(packing, bn_pack_by_branching, steps / 2);
    if (answer != BN_YES) return packing->narrowed ? BN_UNDECIDED : answer;
    bn_indices_append(model, &packing->fixed);
    for (size_t i = 0; i < packing->variables.count; i++)
        BN_PUSH(*model, bn_not_if(packing->variables.at[i], !packing->values[i]));
    return BN_YES;
}
