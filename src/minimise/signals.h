/* The formulas that a minimiser has built so far, with their values in sampled scenarios. */
#ifndef BN_SIGNALS_H
#define BN_SIGNALS_H

#include "src/solve/bdd.h"

#define BN_SAMPLE_WORDS 2
#define BN_SAMPLE_COUNT (64 * BN_SAMPLE_WORDS) /* of each side */

/* A formula and its BDD. */
typedef struct {
    bn_lit lit;
    bn_bdd f;
} bn_term;

/* Values in samples of the off-set of the wanted formula (side 0) and of its on-set (side 1), one to a bit,
 * or lane. */
typedef struct {
    uint64_t side[2][BN_SAMPLE_WORDS];
} bn_samples;

typedef struct {
    bn_term term;
    uint32_t operand; /* 2 * slot + negation */
} bn_signal;

typedef struct {
    bn_samples values;
    uint64_t support; /* a bit for each variable; beyond 64 they share */
    bn_gate gate;     /* of operands */
} bn_slot;

/* Slot 0 is false; then come the variables, which are also the first signals; then the gates. */
typedef struct {
    bn_bdds *bdds;
    bn_indices levels; /* of the variables */
    uint32_t *slot_at; /* by level */
    BN_LIST(bn_slot) slots;
    BN_LIST(bn_signal) list;
    bn_map slot_of, listed;
    uint64_t random;
    unsigned next_lane;
} bn_signals;

/* No BDD may be released while the signals live. */
void bn_signals_start(bn_signals *signals, bn_bdds *bdds, const bn_indices *levels);
void bn_signals_free(bn_signals *signals);
void bn_signals_add(bn_signals *signals, bn_term term);
uint64_t bn_signals_support(const bn_signals *signals, const bn_indices *levels);

/* Draws all samples anew from the two sets, which are not empty. */
void bn_signals_sample(bn_signals *signals, const bn_bdd *sets);
/* Replaces a few samples of one side by members of `set`. */
void bn_signals_resample(bn_signals *signals, int side, bn_bdd set);

static inline uint64_t bn_signal_word(const bn_signals *signals, uint32_t operand, int side, size_t word)
{
    return signals->slots.at[operand / 2].values.side[side][word] ^ (0 - (uint64_t)(operand & 1));
}

#endif
