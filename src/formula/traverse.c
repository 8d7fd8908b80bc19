#include "src/formula/sum.h"

static uint32_t *extend_with_zeros(bn_indices *list, size_t needed)
{
    BN_RESERVE(*list, needed);
    memset(list->at + list->count, 0, (needed - list->count) * sizeof *list->at);
    list->count = needed;
    return list->at;
}

/* Stamps are per literal, and a new stamp clears them all at once. */
static uint32_t *start_traversal(bn_aig *aig)
{
    if (++aig->stamp == 0) {
        aig->stamps.count = 0;
        aig->stamp = 1;
    }
    return extend_with_zeros(&aig->stamps, 2 * aig->nodes.count);
}

void bn_cone(bn_aig *aig, const bn_lit *roots, size_t count, const bn_map *known, bn_lits *out)
{
    uint32_t *stamps = start_traversal(aig);
    for (size_t i = 0; i < count; i++) {
        /* On the stack, a negated literal is a gate whose operands are done. */
        BN_PUSH(aig->stack, bn_positive(roots[i]));
        while (aig->stack.count) {
            bn_lit lit = BN_POP(aig->stack);
            if (bn_negated(lit)) {
                BN_PUSH(*out, bn_not(lit));
                continue;
            }
            if (lit == BN_FALSE || stamps[lit] == aig->stamp) continue;
            stamps[lit] = aig->stamp;
            if (known && bn_map_has(known, bn_node(lit))) continue;
            BN_PUSH(aig->stack, bn_not(lit));
            bn_gate gate = bn_gate_of(aig, lit);
            if (gate.left == BN_NONE) continue;
            BN_PUSH(aig->stack, bn_positive(gate.right));
            BN_PUSH(aig->stack, bn_positive(gate.left));
        }
    }
}

/* In `uses`, which is all zero between calls: 0 is outside the cone, and each use adds to UNUSED. */
enum { UNUSED = 1, MERGED = 2 };

static void count_use(uint32_t *uses, bn_lit lit, bool keep_apart)
{
    if (uses[bn_node(lit)]) uses[bn_node(lit)] += keep_apart || bn_negated(lit) ? 2 : 1;
}

/* About one node in 64. A caller that comes back for a part of a long chain then finds most of it known. */
static bool is_landmark(bn_lit lit)
{
    return (uint32_t)(lit * 0x9E3779B1U) >> 26 == 0;
}

void bn_wide_cone_find(bn_wide_cone *out, bn_aig *aig, const bn_lit *roots, size_t count, const bn_map *known)
{
    *out = (bn_wide_cone){0};
    bn_lits cone = {0};
    bn_cone(aig, roots, count, known, &cone);
    uint32_t *uses = extend_with_zeros(&aig->uses, aig->nodes.count);
    BN_EACH (lit, cone) {
        bn_gate gate = bn_gate_of(aig, *lit);
        bool stays = gate.left == BN_NONE || (known && is_landmark(*lit)) || bn_sum_of(aig, *lit);
        uses[bn_node(*lit)] = stays ? MERGED + 1 : UNUSED;
        if (gate.left == BN_NONE) continue;
        count_use(uses, gate.left, false);
        count_use(uses, gate.right, false);
    }
    for (size_t i = 0; i < count; i++) count_use(uses, roots[i], true);
    BN_EACH (lit, cone) {
        if (uses[bn_node(*lit)] == MERGED) continue;
        if (!bn_is_variable(aig, *lit)) BN_PUSH(aig->stack, *lit);
        while (aig->stack.count) {
            bn_lit operand = BN_POP(aig->stack);
            if (operand != *lit && uses[bn_node(operand)] != MERGED) {
                BN_PUSH(out->operands, operand);
                continue;
            }
            BN_PUSH(aig->stack, bn_gate_of(aig, operand).left);
            BN_PUSH(aig->stack, bn_gate_of(aig, operand).right);
        }
        BN_PUSH(out->nodes, *lit);
        BN_PUSH(out->ends, (uint32_t)out->operands.count);
    }
    BN_EACH (lit, cone) uses[bn_node(*lit)] = 0;
    BN_RELEASE(cone);
}

void bn_wide_cone_free(bn_wide_cone *cone)
{
    BN_RELEASE(cone->nodes);
    BN_RELEASE(cone->ends);
    BN_RELEASE(cone->operands);
}

void bn_support(bn_aig *aig, const bn_lit *roots, size_t count, bn_lits *out)
{
    size_t kept = out->count;
    bn_cone(aig, roots, count, NULL, out);
    for (size_t i = kept; i < out->count; i++)
        if (bn_is_variable(aig, out->at[i])) out->at[kept++] = out->at[i];
    out->count = kept;
}

void bn_conjuncts(bn_aig *aig, bn_lit formula, bn_lits *out)
{
    uint32_t *stamps = start_traversal(aig);
    BN_PUSH(aig->stack, formula);
    while (aig->stack.count) {
        bn_lit lit = BN_POP(aig->stack);
        if (lit == BN_TRUE || stamps[lit] == aig->stamp) continue;
        stamps[lit] = aig->stamp;
        if (bn_negated(lit) || !bn_is_gate(aig, lit) || bn_threshold_of(aig, lit) || bn_sum_of(aig, lit)) {
            BN_PUSH(*out, lit);
            continue;
        }
        /* A chain keeps its order: the conjunction so far comes before the operand that extends it. */
        bn_gate gate = bn_gate_of(aig, lit);
        bool chain = !bn_negated(gate.right) && bn_is_gate(aig, gate.right);
        BN_PUSH(aig->stack, chain ? gate.left : gate.right);
        BN_PUSH(aig->stack, chain ? gate.right : gate.left);
    }
}
