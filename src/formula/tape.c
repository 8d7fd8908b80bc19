#include "src/formula/tape.h"

static uint32_t operand_of(const bn_map *slots, bn_lit lit)
{
    return bn_is_constant(lit) ? lit : 2 * bn_map_get(slots, bn_node(lit)) + (lit & 1);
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
    }
    for (size_t i = 0; i < count; i++) BN_PUSH(tape->roots, operand_of(&slots, roots[i]));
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

void bn_tape_instantiate(bn_tape *tape, bn_aig *aig, const bn_lit *values, bn_lit *roots)
{
    bn_lit *next = tape->images + 1;
    for (size_t i = 0; i < tape->variables.count; i++) *next++ = values[i];
    BN_EACH (gate, tape->gates)
        *next++ = bn_and(aig, image_of(tape, gate->left), image_of(tape, gate->right));
    for (size_t i = 0; i < tape->roots.count; i++) roots[i] = image_of(tape, tape->roots.at[i]);
}
