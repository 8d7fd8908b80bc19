/* Between formulas and BDDs. */
#include "src/solve/bdd.h"

typedef struct {
    bn_bdd f;
    bool negated;
    size_t level, place;
} operand;
typedef BN_LIST(operand) operands;

static int deepest_first(const void *a, const void *b)
{
    const operand *x = a, *y = b;
    if (x->level != y->level) return x->level > y->level ? -1 : 1;
    return (x->place > y->place) - (x->place < y->place);
}

/* a and b. Negation is kept as a flag, since BuDDy would copy a diagram to negate it. */
static operand conjoin_two(bn_bdds *bdds, operand a, operand b)
{
    if (a.negated && b.negated) return (operand){.f = bn_bdd_or(bdds, a.f, b.f), .negated = true};
    if (a.negated) return (operand){.f = bn_bdd_and_not(bdds, b.f, a.f)};
    return (operand){.f = b.negated ? bn_bdd_and_not(bdds, a.f, b.f) : bn_bdd_and(bdds, a.f, b.f)};
}

/* The conjunction of the list, as a balanced tree over neighbours in the order, so that a long one of local
 * parts costs n log n, not n squared. */
static operand conjoin(bn_bdds *bdds, operands *list)
{
    if (!list->count) return (operand){.f = BN_BDD_TRUE};
    if (list->count > 2) {
        BN_EACH (item, *list) {
            item->level = bn_bdd_level(bdds, item->f);
            item->place = (size_t)(item - list->at);
        }
        qsort(list->at, list->count, sizeof *list->at, deepest_first);
    }
    for (size_t step = 1; step < list->count; step *= 2)
        for (size_t i = 0; i + step < list->count; i += 2 * step)
            list->at[i] = conjoin_two(bdds, list->at[i], list->at[i + step]);
    return list->at[0];
}

bn_bdd bn_bdd_cube(bn_bdds *bdds, const bn_lits *literals)
{
    operands list = {0};
    BN_EACH (literal, *literals) BN_PUSH(list, {.f = bn_bdd_literal(bdds, *literal)});
    bn_bdd cube = conjoin(bdds, &list).f;
    BN_RELEASE(list);
    return cube;
}

void bn_bdd_build(bn_bdds *bdds, const bn_lit *formulas, size_t count, bn_bdd *out)
{
    bn_wide_cone cone;
    bn_wide_cone_find(&cone, bn_bdd_aig(bdds), formulas, count, NULL);
    bn_map place_of = {0};
    for (uint32_t i = 0; i < cone.nodes.count; i++) bn_map_put(&place_of, bn_node(cone.nodes.at[i]), i);
    operand *built = BN_NEW(operand, cone.nodes.count);
    uint32_t *users = BN_NEW(uint32_t, cone.nodes.count);
    BN_EACH (lit, cone.operands) {
        *lit = 2 * bn_map_get(&place_of, bn_node(*lit)) + (*lit & 1);
        users[*lit / 2]++;
    }
    for (size_t i = 0; i < count; i++)
        if (!bn_is_constant(formulas[i])) users[bn_map_get(&place_of, bn_node(formulas[i]))]++;

    operands list = {0};
    size_t mark = bn_bdd_mark(bdds);
    for (size_t i = 0, start = 0; i < cone.nodes.count; start = cone.ends.at[i++]) {
        list.count = 0;
        for (size_t j = start; j < cone.ends.at[i]; j++) {
            operand used = built[cone.operands.at[j] / 2];
            BN_PUSH(list, {.f = used.f, .negated = used.negated != bn_negated(cone.operands.at[j])});
        }
        built[i] = list.count ? conjoin(bdds, &list) : (operand){.f = bn_bdd_literal(bdds, cone.nodes.at[i])};
        bn_bdd_ref(bdds, built[i].f);
        bn_bdd_release(bdds, mark, NULL, 0);
        for (size_t j = start; j < cone.ends.at[i]; j++)
            if (--users[cone.operands.at[j] / 2] == 0) bn_bdd_unref(bdds, built[cone.operands.at[j] / 2].f);
    }

    for (size_t i = 0; i < count; i++) {
        if (bn_is_constant(formulas[i])) {
            out[i] = bn_bdd_literal(bdds, formulas[i]);
            continue;
        }
        uint32_t place = bn_map_get(&place_of, bn_node(formulas[i]));
        bn_bdd f = built[place].f;
        /* Either operation puts the result among those held. */
        out[i] =
            built[place].negated != bn_negated(formulas[i]) ? bn_bdd_not(bdds, f) : bn_bdd_or(bdds, f, f);
        if (--users[place] == 0) bn_bdd_unref(bdds, f);
    }
    BN_RELEASE(list);
    free(built);
    free(users);
    bn_map_free(&place_of);
    bn_wide_cone_free(&cone);
}

bn_bdd bn_bdd_of(bn_bdds *bdds, bn_lit formula)
{
    bn_bdd f = BN_BDD_FALSE;
    bn_bdd_build(bdds, &formula, 1, &f);
    return f;
}

void bn_bdd_nodes(const bn_bdds *bdds, const bn_bdd *functions, size_t count, bn_indices *out)
{
    bn_map seen = {0};
    BN_LIST(bn_bdd) stack = {0}; /* a negative entry is a node whose children are done */
    for (size_t i = count; i-- > 0;) BN_PUSH(stack, functions[i]);
    while (stack.count) {
        bn_bdd f = BN_POP(stack);
        if (f < 0) BN_PUSH(*out, (uint32_t)-f);
        if (f <= BN_BDD_TRUE || !bn_map_add(&seen, (uint64_t)f)) continue;
        BN_PUSH(stack, -f);
        BN_PUSH(stack, bn_bdd_high(bdds, f));
        BN_PUSH(stack, bn_bdd_low(bdds, f));
    }
    BN_RELEASE(stack);
    bn_map_free(&seen);
}

void bn_bdd_to_formulas(bn_bdds *bdds, const bn_bdd *functions, size_t count, bn_lit *out)
{
    bn_indices nodes = {0};
    bn_map formula_of = {0};
    bn_bdd_nodes(bdds, functions, count, &nodes);
    bn_map_put(&formula_of, BN_BDD_FALSE, BN_FALSE);
    bn_map_put(&formula_of, BN_BDD_TRUE, BN_TRUE);
    BN_EACH (node, nodes) {
        bn_bdd f = (bn_bdd)*node;
        bn_lit variable = bn_bdd_order(bdds)->at[bn_bdd_level(bdds, f)];
        bn_lit high = bn_map_get(&formula_of, (uint64_t)bn_bdd_high(bdds, f));
        bn_lit low = bn_map_get(&formula_of, (uint64_t)bn_bdd_low(bdds, f));
        bn_map_put(&formula_of, *node, bn_ite(bn_bdd_aig(bdds), variable, high, low));
    }
    for (size_t i = 0; i < count; i++) out[i] = bn_map_get(&formula_of, (uint64_t)functions[i]);
    BN_RELEASE(nodes);
    bn_map_free(&formula_of);
}

void bn_bdd_model(const bn_bdds *bdds, bn_bdd f, bn_lits *out)
{
    while (f > BN_BDD_TRUE) {
        bool is_true = bn_bdd_low(bdds, f) == BN_BDD_FALSE;
        if (is_true) BN_PUSH(*out, bn_bdd_order(bdds)->at[bn_bdd_level(bdds, f)]);
        f = is_true ? bn_bdd_high(bdds, f) : bn_bdd_low(bdds, f);
    }
}
