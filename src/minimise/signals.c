#include "src/minimise/signals.h"

#define RESAMPLED_LANES 8

static uint64_t random_word(bn_signals *signals)
{
    uint64_t x = signals->random += 0x9E3779B97F4A7C15U;
    x = (x ^ x >> 31) * 0xC2B2AE3D27D4EB4FU;
    return x ^ x >> 29;
}

void bn_signals_start(bn_signals *signals, bn_bdds *bdds, const bn_indices *levels)
{
    *signals = (bn_signals){.bdds = bdds, .slot_at = BN_NEW(uint32_t, bn_bdd_order(bdds)->count)};
    bn_indices_append(&signals->levels, levels);
    BN_PUSH(signals->slots, {0});
    BN_EACH (level, *levels) {
        bn_term variable = {bn_bdd_order(bdds)->at[*level], bn_bdd_at_level(bdds, *level)};
        uint32_t slot = signals->slot_at[*level] = (uint32_t)signals->slots.count;
        bn_map_put(&signals->slot_of, bn_node(variable.lit), slot);
        BN_PUSH(signals->slots, {.support = (uint64_t)1 << slot % 64});
        bn_signals_add(signals, variable);
    }
}

void bn_signals_free(bn_signals *signals)
{
    BN_RELEASE(signals->levels);
    BN_RELEASE(signals->slots);
    BN_RELEASE(signals->list);
    bn_map_free(&signals->slot_of);
    bn_map_free(&signals->listed);
    free(signals->slot_at);
}

static uint32_t operand_of(const bn_signals *signals, bn_lit lit)
{
    return 2 * bn_map_get(&signals->slot_of, bn_node(lit)) + bn_negated(lit);
}

void bn_signals_add(bn_signals *signals, bn_term term)
{
    if (term.f <= BN_BDD_TRUE || !bn_map_add(&signals->listed, bn_node(term.lit))) return;
    bn_aig *aig = bn_bdd_aig(signals->bdds);
    bn_lits cone = {0};
    bn_cone(aig, &term.lit, 1, &signals->slot_of, &cone);
    BN_EACH (lit, cone) {
        bn_gate gate = {operand_of(signals, bn_gate_of(aig, *lit).left),
                        operand_of(signals, bn_gate_of(aig, *lit).right)};
        bn_map_put(&signals->slot_of, bn_node(*lit), (uint32_t)signals->slots.count);
        BN_PUSH(signals->slots, {.gate = gate,
                                 .support = signals->slots.at[gate.left / 2].support |
                                            signals->slots.at[gate.right / 2].support});
    }
    BN_PUSH(signals->list, {term, operand_of(signals, term.lit)});
    BN_RELEASE(cone);
}

uint64_t bn_signals_support(const bn_signals *signals, const bn_indices *levels)
{
    uint64_t support = 0;
    BN_EACH (level, *levels) support |= signals->slots.at[signals->slot_at[*level]].support;
    return support;
}

/* Makes the samples in these lanes models of f: each follows its path down the diagram, and a value that
 * would lead to false is flipped. */
static void steer(bn_signals *signals, bn_bdd f, int side, size_t word, uint64_t lanes)
{
    while (f > BN_BDD_TRUE) {
        uint64_t *values =
            &signals->slots.at[signals->slot_at[bn_bdd_level(signals->bdds, f)]].values.side[side][word];
        bn_bdd low = bn_bdd_low(signals->bdds, f), high = bn_bdd_high(signals->bdds, f);
        if (low == BN_BDD_FALSE) *values |= lanes;
        if (high == BN_BDD_FALSE) *values &= ~lanes;
        uint64_t high_lanes = lanes & *values;
        if (high_lanes && high_lanes != lanes) steer(signals, high, side, word, high_lanes);
        f = high_lanes == lanes ? high : low;
        if (high_lanes != lanes) lanes &= ~high_lanes;
    }
}

/* Fills these lanes with random members of the set. */
static void draw(bn_signals *signals, bn_bdd set, int side, size_t word, uint64_t lanes)
{
    for (size_t slot = 1; slot <= signals->levels.count; slot++) {
        uint64_t *values = &signals->slots.at[slot].values.side[side][word], drawn = random_word(signals);
        if (word % 2) drawn |= random_word(signals); /* the hard cases have many faults */
        *values = (*values & ~lanes) | (drawn & lanes);
    }
    steer(signals, set, side, word, lanes);
}

/* Evaluates every gate on the samples. */
static void simulate(bn_signals *signals)
{
    bn_slot *slots = signals->slots.at;
    for (size_t i = signals->levels.count + 1; i < signals->slots.count; i++) {
        bn_gate gate = slots[i].gate;
        bn_samples values;
        for (int side = 0; side < 2; side++)
            for (size_t word = 0; word < BN_SAMPLE_WORDS; word++)
                values.side[side][word] = bn_signal_word(signals, gate.left, side, word) &
                                          bn_signal_word(signals, gate.right, side, word);
        slots[i].values = values;
    }
}

void bn_signals_sample(bn_signals *signals, const bn_bdd *sets)
{
    for (int side = 0; side < 2; side++)
        for (size_t word = 0; word < BN_SAMPLE_WORDS; word++)
            draw(signals, sets[side], side, word, UINT64_MAX);
    simulate(signals);
}

void bn_signals_resample(bn_signals *signals, int side, bn_bdd set)
{
    signals->next_lane = (signals->next_lane + RESAMPLED_LANES) % 64;
    draw(signals, set, side, 0, (((uint64_t)1 << RESAMPLED_LANES) - 1) << signals->next_lane);
    simulate(signals);
}
