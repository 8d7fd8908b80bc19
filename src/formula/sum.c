#include "src/formula/sum.h"

#include "src/formula/sum_gates.h"

uint64_t bn_common_divisor(uint64_t a, uint64_t b)
{
    while (b) {
        uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

bn_sum bn_sum_copy(const bn_sum *sum)
{
    bn_sum copy = *sum;
    copy.terms = (bn_addends){0};
    BN_EACH (term, sum->terms) BN_PUSH(copy.terms, *term);
    return copy;
}

/* Appends the terms that vary, with equal ones merged. Returns the amount of those that are always true. */
static uint64_t gather(const bn_addends *terms, bn_addends *out)
{
    bn_map place_of = {0};
    uint64_t certain = 0;
    BN_EACH (term, *terms) {
        if (term->when == BN_TRUE) certain += term->amount;
        if (bn_is_constant(term->when) || !term->amount) continue;
        uint32_t place = bn_map_get(&place_of, term->when);
        if (place < out->count) {
            out->at[place].amount += term->amount;
        } else {
            bn_map_put(&place_of, term->when, (uint32_t)out->count);
            BN_PUSH(*out, *term);
        }
    }
    bn_map_free(&place_of);
    return certain;
}

static uint64_t hash_of(const bn_sum *sum)
{
    const uint64_t odd = 0x9E3779B97F4A7C15U;
    uint64_t hash = 2 * sum->bound + sum->at_least;
    for (const char *letter = sum->unit; *letter; letter++) hash = hash * odd + (unsigned char)*letter;
    BN_EACH (term, sum->terms) hash = ((hash ^ hash >> 29) * odd + term->amount) * odd + term->when;
    return hash;
}

static bool are_alike(const bn_sum *a, const bn_sum *b)
{
    bool alike = a->bound == b->bound && a->at_least == b->at_least && strcmp(a->unit, b->unit) == 0 &&
                 a->terms.count == b->terms.count;
    for (size_t i = 0; alike && i < a->terms.count; i++)
        alike = a->terms.at[i].amount == b->terms.at[i].amount && a->terms.at[i].when == b->terms.at[i].when;
    return alike;
}

/* A gate of its own for the sum, so that no other formula prints as it. A term too small to matter is in none
 * of the gates; it is hung below this one too, so that the sum's cone holds all that it prints. */
static bn_lit anchor(bn_aig *aig, const bn_addends *terms, bn_lit gates)
{
    bn_map is_term = {0}, used = {0};
    bn_lits cone = {0};
    BN_EACH (term, *terms) bn_map_add(&is_term, bn_node(term->when));
    bn_cone(aig, &gates, 1, &is_term, &cone);
    bn_map_add(&used, bn_node(gates));
    BN_EACH (lit, cone) {
        if (!bn_is_gate(aig, *lit)) continue;
        bn_map_add(&used, bn_node(bn_gate_of(aig, *lit).left));
        bn_map_add(&used, bn_node(bn_gate_of(aig, *lit).right));
    }
    BN_EACH (term, *terms)
        if (bn_map_add(&used, bn_node(term->when)))
            gates = bn_unshared_and(aig, gates, bn_not(bn_unshared_and(aig, term->when, bn_not(term->when))));
    bn_map_free(&is_term);
    bn_map_free(&used);
    BN_RELEASE(cone);
    return bn_unshared_and(aig, gates, gates);
}

/* The formula of a sum that no constant decides. Keeps a copy of the sum if it is new. */
static bn_lit find_or_build(bn_aig *aig, bn_sum *sum)
{
    uint64_t hash = hash_of(sum);
    uint32_t known = bn_map_get(&aig->sum_by_hash, hash);
    if (known != BN_NONE && are_alike(&aig->sums.at[known], sum)) return aig->sums.at[known].formula;
    bn_lit reached = bn_sum_gates(aig, &sum->terms, bn_sum_threshold(sum));
    if (sum->terms.count < 2 || bn_is_constant(reached)) return bn_not_if(reached, !sum->at_least);
    sum->formula = bn_not_if(anchor(aig, &sum->terms, reached), !sum->at_least);
    bn_sum_record(aig, sum);
    return sum->formula;
}

void bn_sum_record(bn_aig *aig, const bn_sum *sum)
{
    bn_map_put(&aig->sum_by_hash, hash_of(sum), (uint32_t)aig->sums.count);
    bn_map_put(&aig->sum_of, bn_node(sum->formula), (uint32_t)aig->sums.count);
    BN_PUSH(aig->sums, bn_sum_copy(sum));
}

bn_lit bn_sum_formula(bn_aig *aig, const bn_sum *sum)
{
    bn_sum open = *sum;
    open.terms = (bn_addends){0};
    uint64_t certain = gather(&sum->terms, &open.terms), total = certain, least = bn_sum_threshold(sum);
    BN_EACH (term, open.terms) total += term->amount;
    bn_lit formula = bn_constant((certain >= least) == sum->at_least);
    if (certain < least && least <= total) {
        open.bound -= certain;
        formula = find_or_build(aig, &open);
    }
    BN_RELEASE(open.terms);
    return formula;
}

const bn_sum *bn_sum_of(const bn_aig *aig, bn_lit lit)
{
    uint32_t index = bn_map_get(&aig->sum_of, bn_node(lit));
    return index == BN_NONE ? NULL : &aig->sums.at[index];
}
