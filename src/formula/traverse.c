#include "src/formula/aig.h"

/* Stamps are per literal, and a new stamp clears them all at once. */
static uint32_t *start_traversal(bn_aig *aig)
{
    if (++aig->stamp == 0) {
        aig->stamps.count = 0;
        aig->stamp = 1;
    }
    size_t needed = 2 * aig->nodes.count;
    BN_RESERVE(aig->stamps, needed);
    memset(aig->stamps.at + aig->stamps.count, 0, (needed - aig->stamps.count) * sizeof(uint32_t));
    aig->stamps.count = needed;
    return aig->stamps.at;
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
        if (bn_negated(lit) || !bn_is_gate(aig, lit) || bn_threshold_of(aig, lit)) {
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
