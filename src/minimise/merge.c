/* A function reads x and y only as "x and y" if making either false gives the same function. */
#include "src/minimise/merge.h"

typedef struct {
    uint32_t literal; /* 2 * level + negation */
    uint32_t group;   /* of the literals that no function so far tells apart */
} candidate;
typedef BN_LIST(candidate) candidates;

static bn_bdd bdd_of(bn_bdds *bdds, uint32_t literal)
{
    return bn_bdd_literal(bdds, bn_not_if(bn_bdd_order(bdds)->at[literal / 2], literal & 1));
}

/* Splits the groups by one function, and drops the literals that are left alone. */
static void split_groups(bn_bdds *bdds, bn_bdd f, candidates *list)
{
    bn_map group_of = {0};
    uint32_t *sizes = BN_NEW(uint32_t, list->count);
    size_t kept = 0;
    BN_EACH (item, *list) {
        uint64_t key =
            (uint64_t)item->group << 32 | (uint32_t)bn_bdd_restrict(bdds, f, bdd_of(bdds, item->literal ^ 1));
        if (!bn_map_has(&group_of, key)) bn_map_put(&group_of, key, (uint32_t)group_of.count);
        item->group = bn_map_get(&group_of, key);
        sizes[item->group]++;
    }
    BN_EACH (item, *list)
        if (sizes[item->group] > 1) list->at[kept++] = *item;
    list->count = kept;
    bn_map_free(&group_of);
    free(sizes);
}

/* Merges each group of literals into its first. False if there was none to merge. `formulas` holds what each
 * level stands for, or BN_NONE once it is merged into another. */
static bool merge_once(bn_bdds *bdds, bn_bdd *functions, size_t count, const bn_indices *levels,
                       bn_lit *formulas)
{
    candidates list = {0};
    bn_map leader_of = {0};
    bn_lits fixed = {0};
    BN_EACH (level, *levels)
        for (uint32_t negated = 0; negated < 2 && formulas[*level] != BN_NONE; negated++)
            BN_PUSH(list, {2 * *level + negated, 0});
    for (size_t i = 0; i < count && list.count; i++)
        if (functions[i] > BN_BDD_TRUE) split_groups(bdds, functions[i], &list);
    BN_EACH (item, list) {
        uint32_t leader = bn_map_get(&leader_of, item->group), level = item->literal / 2;
        if (leader == BN_NONE) bn_map_put(&leader_of, item->group, item->literal);
        if (leader == BN_NONE || leader / 2 == level || formulas[leader / 2] == BN_NONE ||
            formulas[level] == BN_NONE)
            continue;
        bn_lit both = bn_and(bn_bdd_aig(bdds), bn_not_if(formulas[leader / 2], leader & 1),
                             bn_not_if(formulas[level], item->literal & 1));
        formulas[leader / 2] = bn_not_if(both, leader & 1);
        formulas[level] = BN_NONE;
        BN_PUSH(fixed, bn_not_if(bn_bdd_order(bdds)->at[level], item->literal & 1));
    }
    bn_bdd cube = bn_bdd_cube(bdds, &fixed);
    for (size_t i = 0; i < count && fixed.count; i++)
        functions[i] = bn_bdd_restrict(bdds, functions[i], cube);
    bool merged = fixed.count;
    BN_RELEASE(list);
    BN_RELEASE(fixed);
    bn_map_free(&leader_of);
    return merged;
}

void bn_merge_inputs(bn_bdds *bdds, bn_bdd *functions, size_t count, bn_indices *levels,
                     bn_substitution *meaning)
{
    const bn_lits *order = bn_bdd_order(bdds);
    bn_lit *formulas = BN_NEW(bn_lit, order->count);
    size_t kept = 0;
    BN_EACH (level, *levels) formulas[*level] = order->at[*level];
    while (!bn_bdd_failed(bdds) && merge_once(bdds, functions, count, levels, formulas)) {
    }
    BN_EACH (level, *levels) {
        if (formulas[*level] == BN_NONE) continue;
        bn_bind(meaning, order->at[*level], formulas[*level]);
        levels->at[kept++] = *level;
    }
    levels->count = kept;
    free(formulas);
}
