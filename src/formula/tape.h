/* Some formulas laid out flat, to evaluate or instantiate them many times. */
#ifndef BN_TAPE_H
#define BN_TAPE_H

#include "src/formula/aig.h"

/* Slot 0 is false; then come the variables, then the gates. Gates and roots hold 2 * slot + negation. */
typedef struct {
    bn_lits variables;
    BN_LIST(bn_gate) gates;
    bn_indices roots;
    BN_LIST(bn_sum) sums; /* in the order of their gates, with slots in place of literals */
    bool *inside_sum;     /* by slot, if there are sums: a gate that only serves to add one up */
    uint64_t *words;      /* by slot: 64 scenarios each */
    bn_lit *images;       /* by slot */
} bn_tape;

/* The variables start with `first` (positive, distinct; may be NULL), and go on with any others needed. */
void bn_tape_record(bn_tape *tape, bn_aig *aig, const bn_lit *roots, size_t count, const bn_lits *first);
void bn_tape_free(bn_tape *tape);

static inline void bn_tape_set(bn_tape *tape, size_t variable, uint64_t word)
{
    tape->words[1 + variable] = word;
}
void bn_tape_run(bn_tape *tape);
static inline uint64_t bn_tape_word(const bn_tape *tape, uint32_t operand)
{
    return tape->words[operand >> 1] ^ (0 - (uint64_t)(operand & 1));
}
static inline uint64_t bn_tape_get(const bn_tape *tape, size_t root)
{
    return bn_tape_word(tape, tape->roots.at[root]);
}
static inline uint64_t bn_word(bool value)
{
    return value ? UINT64_MAX : 0;
}

/* Builds the roots in `aig`, which may be another graph, with values[i] for variable i. Sums stay sums. */
void bn_tape_instantiate(bn_tape *tape, bn_aig *aig, const bn_lit *values, bn_lit *roots);

#endif
