#include "src/formula/aig.h"

bn_aig *bn_aig_new(void)
{
    bn_aig *aig = BN_NEW(bn_aig, 1);
    BN_PUSH(aig->nodes, {BN_FALSE, BN_FALSE});
    aig->bucket_count = 1024;
    aig->buckets = BN_NEW(uint32_t, aig->bucket_count);
    return aig;
}

void bn_aig_free(bn_aig *aig)
{
    if (!aig) return;
    BN_EACH (threshold, aig->thresholds) BN_RELEASE(threshold->operands);
    BN_RELEASE(aig->thresholds);
    bn_map_free(&aig->threshold_of);
    BN_EACH (sum, aig->sums) BN_RELEASE(sum->terms);
    BN_RELEASE(aig->sums);
    bn_map_free(&aig->sum_of);
    bn_map_free(&aig->sum_by_hash);
    BN_RELEASE(aig->nodes);
    BN_RELEASE(aig->stamps);
    BN_RELEASE(aig->stack);
    BN_RELEASE(aig->uses);
    free(aig->buckets);
    free(aig);
}

static bn_lit add_node(bn_aig *aig, bn_gate gate)
{
    if (aig->nodes.count >= BN_NONE / 4) bn_out_of_memory();
    BN_PUSH(aig->nodes, gate);
    return (bn_lit)(2 * (aig->nodes.count - 1));
}

bn_lit bn_variable(bn_aig *aig, uint32_t tag)
{
    return add_node(aig, (bn_gate){BN_NONE, tag});
}

static uint32_t *bucket_for(const bn_aig *aig, bn_gate gate)
{
    size_t mask = aig->bucket_count - 1;
    uint64_t hash = gate.left * 0x9E3779B97F4A7C15U + gate.right * 0xC2B2AE3D27D4EB4FU;
    for (size_t slot = (size_t)(hash >> 32) & mask;; slot = (slot + 1) & mask) {
        uint32_t node = aig->buckets[slot];
        if (!node || (aig->nodes.at[node].left == gate.left && aig->nodes.at[node].right == gate.right))
            return &aig->buckets[slot];
    }
}

static void rehash(bn_aig *aig)
{
    free(aig->buckets);
    while (aig->bucket_count < 4 * aig->nodes.count) aig->bucket_count *= 2;
    aig->buckets = BN_NEW(uint32_t, aig->bucket_count);
    for (uint32_t node = 1; node < aig->nodes.count; node++)
        if (aig->nodes.at[node].left != BN_NONE) *bucket_for(aig, aig->nodes.at[node]) = node;
}

bn_lit bn_and(bn_aig *aig, bn_lit a, bn_lit b)
{
    bn_gate gate = {a < b ? a : b, a < b ? b : a};
    if (gate.left == BN_FALSE || a == bn_not(b)) return BN_FALSE;
    if (gate.left == BN_TRUE || a == b) return gate.right;

    /* Only the later operand can contain the earlier one. */
    bn_gate inner = bn_gate_of(aig, gate.right);
    if (inner.left != BN_NONE) {
        if (inner.left == bn_not(gate.left) || inner.right == bn_not(gate.left))
            return bn_negated(gate.right) ? gate.left : BN_FALSE;
        if (!bn_negated(gate.right) && (inner.left == gate.left || inner.right == gate.left))
            return gate.right;
    }

    if (2 * aig->nodes.count >= aig->bucket_count) rehash(aig);
    uint32_t *bucket = bucket_for(aig, gate);
    if (!*bucket) *bucket = bn_node(add_node(aig, gate));
    return 2 * *bucket;
}

bn_lit bn_unshared_and(bn_aig *aig, bn_lit a, bn_lit b)
{
    return add_node(aig, (bn_gate){a < b ? a : b, a < b ? b : a});
}

bn_lit bn_or(bn_aig *aig, bn_lit a, bn_lit b)
{
    return bn_not(bn_and(aig, bn_not(a), bn_not(b)));
}

bn_lit bn_implies(bn_aig *aig, bn_lit a, bn_lit b)
{
    return bn_or(aig, bn_not(a), b);
}

bn_lit bn_ite(bn_aig *aig, bn_lit condition, bn_lit then, bn_lit otherwise)
{
    if (then == otherwise) return then;
    if (then == BN_TRUE) return bn_or(aig, condition, otherwise);
    if (otherwise == BN_TRUE) return bn_implies(aig, condition, then);
    bn_lit first = bn_and(aig, condition, then);
    return bn_or(aig, first, bn_and(aig, bn_not(condition), otherwise));
}

bn_lit bn_xor(bn_aig *aig, bn_lit a, bn_lit b)
{
    /* Negations go outside, so that xor and iff of the same operands share their gates. */
    bn_lit plain = bn_ite(aig, bn_positive(a), bn_not(bn_positive(b)), bn_positive(b));
    return bn_not_if(plain, bn_negated(a) != bn_negated(b));
}

bn_lit bn_iff(bn_aig *aig, bn_lit a, bn_lit b)
{
    return bn_not(bn_xor(aig, a, b));
}

bn_lit bn_all(bn_aig *aig, const bn_lits *lits)
{
    bn_lit all = BN_TRUE;
    BN_EACH (lit, *lits) all = bn_and(aig, all, *lit);
    return all;
}

bn_lit bn_any(bn_aig *aig, const bn_lits *lits)
{
    bn_lit any = BN_FALSE;
    BN_EACH (lit, *lits) any = bn_or(aig, any, *lit);
    return any;
}

/* A sequential counter: row[j] says that at least j of the operands so far are true. */
static bn_lit count_up_to(bn_aig *aig, size_t least, const bn_lits *lits, bool negate)
{
    bn_lit *row = BN_NEW(bn_lit, least + 1);
    row[0] = BN_TRUE;
    for (size_t i = 0; i < lits->count; i++) {
        size_t left = lits->count - 1 - i, lowest = least > left ? least - left : 1;
        for (size_t j = least < i + 1 ? least : i + 1; j >= lowest; j--)
            row[j] = bn_or(aig, row[j], bn_and(aig, row[j - 1], bn_not_if(lits->at[i], negate)));
    }
    bn_lit result = row[least];
    free(row);
    return result;
}

bn_lit bn_atleast(bn_aig *aig, size_t least, const bn_lits *lits)
{
    bn_lits open = {0};
    BN_EACH (lit, *lits) {
        if (*lit == BN_TRUE && least) least--;
        if (!bn_is_constant(*lit)) BN_PUSH(open, *lit);
    }
    bn_lit result = bn_constant(least == 0);
    if (least && least <= open.count) {
        size_t false_needed = open.count - least + 1;
        result = least <= false_needed ? count_up_to(aig, least, &open, false)
                                       : bn_not(count_up_to(aig, false_needed, &open, true));
    }
    /* With repeated operands the count can fold into one of them, which then is no threshold over them. */
    bool whole = least > 1 && least < open.count && bn_is_gate(aig, result) && !bn_threshold_of(aig, result);
    BN_EACH (lit, open) whole = whole && bn_node(*lit) < bn_node(result);
    if (whole) {
        bn_map_put(&aig->threshold_of, bn_node(result), (uint32_t)aig->thresholds.count);
        BN_PUSH(aig->thresholds, {result, least, open});
    } else {
        BN_RELEASE(open);
    }
    return result;
}

bn_lit bn_atmost(bn_aig *aig, size_t most, const bn_lits *lits)
{
    return most >= lits->count ? BN_TRUE : bn_not(bn_atleast(aig, most + 1, lits));
}

const bn_threshold *bn_threshold_of(const bn_aig *aig, bn_lit lit)
{
    uint32_t index = bn_map_get(&aig->threshold_of, bn_node(lit));
    return index == BN_NONE ? NULL : &aig->thresholds.at[index];
}
