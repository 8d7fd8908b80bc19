#include "src/prove/counts.h"

/* The conjunct says that at most `most` of the literals are true. They are distinct, and sorted. */
typedef struct {
    bn_lit conjunct;
    size_t most;
    bn_lits literals;
} bound;
typedef BN_LIST(bound) bounds;

static void list_bounds(bn_aig *aig, const bn_lits *formulas, bounds *out)
{
    bn_lits parts = {0};
    BN_EACH (formula, *formulas) bn_conjuncts(aig, *formula, &parts);
    bn_indices_sort_unique(&parts);
    BN_EACH (part, parts) {
        const bn_threshold *threshold = bn_threshold_of(aig, *part);
        if (!threshold) continue;
        bool at_least = *part == threshold->formula;
        bound found = {
            *part, at_least ? threshold->operands.count - threshold->least : threshold->least - 1, {0}};
        BN_EACH (operand, threshold->operands) BN_PUSH(found.literals, bn_not_if(*operand, at_least));
        bn_indices_sort_unique(&found.literals);
        if (found.literals.count == threshold->operands.count)
            BN_PUSH(*out, found);
        else
            BN_RELEASE(found.literals);
    }
    BN_RELEASE(parts);
}

static void free_bounds(bounds *list)
{
    BN_EACH (item, *list) BN_RELEASE(item->literals);
    BN_RELEASE(*list);
}

bn_lit bn_count_lemmas(bn_aig *aig, const bn_lits *premises, const bn_lits *conclusions)
{
    bounds wide = {0}, narrow = {0};
    bn_lit lemmas = BN_TRUE;
    list_bounds(aig, premises, &wide);
    list_bounds(aig, conclusions, &narrow);
    BN_EACH (premise, wide) {
        bn_map counted = {0};
        BN_EACH (literal, premise->literals) bn_map_add(&counted, *literal);
        BN_EACH (conclusion, narrow) {
            size_t shared = 0;
            while (shared < conclusion->literals.count &&
                   bn_map_has(&counted, conclusion->literals.at[shared]))
                shared++;
            if (shared == conclusion->literals.count && premise->most <= conclusion->most)
                lemmas = bn_and(aig, lemmas, bn_implies(aig, premise->conjunct, conclusion->conjunct));
        }
        bn_map_free(&counted);
    }
    free_bounds(&wide);
    free_bounds(&narrow);
    return lemmas;
}

bn_lit bn_budget_lemma(const bn_network *network)
{
    bn_lit budgets = BN_TRUE, rules = BN_TRUE;
    BN_EACH (rule, network->safety) {
        budgets = bn_and(network->aig, budgets, rule->budget);
        rules = bn_and(network->aig, rules, rule->formula);
    }
    return bn_implies(network->aig, budgets, rules);
}
