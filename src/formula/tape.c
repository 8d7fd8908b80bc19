#include "src/formula/tape.h"

#include "src/formula/sum.h"

static uint32_t operand_of(const bn_map *slots, bn_lit lit)
{
    return bn_is_constant(lit) ? lit : 2 * bn_map_get(slots, bn_node(lit)) + (lit & 1);
}

static void record_sum(bn_tape *tape, const bn_sum *sum, const bn_map *slots)
{
    bn_sum copy = bn_sum_copy(sum);
    copy.formula = operand_of(slots, sum->formula);
    BN_EACH (term, copy.terms) term->when = operand_of(slots, term->when);
    BN_PUSH(tape->sums, copy);
}

static void find_gates_inside_sums(bn_tape *tape)
{
    size_t first = 1 + tape->variables.count, sums = tape->sums.count;
    bool *inside = tape->inside_sum = BN_NEW(bool, first + tape->gates.count);
    for (size_t i = 0; i < tape->gates.count; i++) inside[first + i] = true;
    BN_EACH (root, tape->roots) inside[*root / 2] = false;
    for (size_t i = tape->gates.count; i-- > 0;) {
        const bn_sum *sum =
            sums && tape->sums.at[sums - 1].formula / 2 == first + i ? &tape->sums.at[--sums] : NULL;
        if (inside[first + i]) continue;
        if (sum)
            BN_EACH (term, sum->terms) inside[term->when / 2] = false;
        else
            inside[tape->gates.at[i].left / 2] = inside[tape->gates.at[i].right / 2] = false;
    }
}

void bn_tape_record(bn_tape *tape, bn_aig *aig, const bn_lit *roots, size_t count, const bn_lits *first)
{
    *tape = (bn_tape){0};
    bn_map slots = {0};
    bn_lits cone = {0};
    uint32_t next = 1;
    if (first) bn_indices_append(&tape->variables, first);
    BN_EACH (variable, tape->variables) bn_map_put(&slots, bn_node(*variable), next++);
    bn_cone(aig, roots, count, &slots, &cone);
    BN_EACH (lit, cone) {
        if (!bn_is_variable(aig, *lit)) continue;
        BN_PUSH(tape->variables, *lit);
        bn_map_put(&slots, bn_node(*lit), next++);
    }
    BN_EACH (lit, cone) {
        if (bn_is_variable(aig, *lit)) continue;
        bn_gate gate = bn_gate_of(aig, *lit);
        BN_PUSH(tape->gates, {operand_of(&slots, gate.left), operand_of(&slots, gate.right)});
        bn_map_put(&slots, bn_node(*lit), next++);
        if (bn_sum_of(aig, *lit)) record_sum(tape, bn_sum_of(aig, *lit), &slots);
    }
    for (size_t i = 0; i < count; i++) BN_PUSH(tape->roots, operand_of(&slots, roots[i]));
    if (tape->sums.count) find_gates_inside_sums(tape);
    tape->words = BN_NEW(uint64_t, next);
    tape->images = BN_NEW(bn_lit, next);
    bn_map_free(&slots);
    BN_RELEASE(cone);
}

void bn_tape_free(bn_tape *tape)
{
    BN_RELEASE(tape->variables);
    BN_RELEASE(tape->gates);
    BN_RELEASE(tape->roots);
    BN_EACH (sum, tape->sums) BN_RELEASE(sum->terms);
    BN_RELEASE(tape->sums);
    free(tape->inside_sum);
    free(tape->words);
    free(tape->images);
    *tape = (bn_tape){0};
}

void bn_tape_run(bn_tape *tape)
{
    uint64_t *next = tape->words + 1 + tape->variables.count;
    const bn_gate *gates = tape->gates.at;
    for (size_t i = 0, count = tape->gates.count; i < count; i++)
        next[i] = bn_tape_word(tape, gates[i].left) & bn_tape_word(tape, gates[i].right);
}

static bn_lit image_of(const bn_tape *tape, uint32_t operand)
{
    return tape->images[operand >> 1] ^ (operand & 1);
}

/* The image of the sum's gate. */
static bn_lit instantiate_sum(const bn_tape *tape, bn_aig *aig, const bn_sum *sum)
{
    bn_sum image = bn_sum_copy(sum);
    BN_EACH (term, image.terms) term->when = image_of(tape, term->when);
    bn_lit formula = bn_sum_formula(aig, &image);
    BN_RELEASE(image.terms);
    return bn_not_if(formula, bn_negated(sum->formula));
}

void bn_tape_instantiate(bn_tape *tape, bn_aig *aig, const bn_lit *values, bn_lit *roots)
{
    bn_lit *next = tape->images + 1;
    for (size_t i = 0; i < tape->variables.count; i++) *next++ = values[i];
    size_t sums = 0;
    BN_EACH (gate, tape->gates) {
        size_t slot = (size_t)(next++ - tape->images);
        bool is_sum = sums < tape->sums.count && tape->sums.at[sums].formula / 2 == slot;
        sums += is_sum;
        if (tape->inside_sum && tape->inside_sum[slot]) continue;
        tape->images[slot] = is_sum ? instantiate_sum(tape, aig, &tape->sums.at[sums - 1])
                                    : bn_and(aig, image_of(tape, gate->left), image_of(tape, gate->right));
    }
    for (size_t i = 0; i < tape->roots.count; i++) roots[i] = image_of(tape, tape->roots.at[i]);
}
