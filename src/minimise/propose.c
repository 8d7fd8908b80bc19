#include "src/minimise/propose.h"

#include "src/base/heap.h"

#define LEAST_COVERED 8 /* samples that a gate must cover to be a divisor; an input needs only one */
#define SHORTLIST 32    /* signals that are tried in pairs */

static unsigned count_ones(uint64_t x)
{
    x -= x >> 1 & 0x5555555555555555U;
    x = (x & 0x3333333333333333U) + (x >> 2 & 0x3333333333333333U);
    return (unsigned)(((x + (x >> 4)) & 0x0F0F0F0F0F0F0F0FU) * 0x0101010101010101U >> 56);
}

/* The samples of one side in which both operands are true. */
static unsigned count_true(const bn_signals *signals, uint32_t a, uint32_t b, int side)
{
    unsigned count = 0;
    for (size_t w = 0; w < BN_SAMPLE_WORDS; w++)
        count += count_ones(bn_signal_word(signals, a, side, w) & bn_signal_word(signals, b, side, w));
    return count;
}

static bool is_ever_true(const bn_signals *signals, uint32_t a, uint32_t b, int side)
{
    uint64_t any = 0;
    for (size_t w = 0; w < BN_SAMPLE_WORDS; w++)
        any |= bn_signal_word(signals, a, side, w) & bn_signal_word(signals, b, side, w);
    return any;
}

static uint32_t operand_of(const bn_signals *signals, bn_choice choice)
{
    return signals->list.at[choice / 2].operand ^ (choice & 1);
}

static bool lies_within(const bn_signals *signals, uint32_t operand, uint64_t support)
{
    return !(signals->slots.at[operand / 2].support & ~support);
}

bn_divisor bn_propose_signal(const bn_signals *signals, uint64_t support)
{
    bn_divisor best = {0};
    for (bn_choice c = 0; c < 2 * signals->list.count && best.covered < BN_SAMPLE_COUNT; c++) {
        uint32_t a = operand_of(signals, c);
        if (!lies_within(signals, a, support)) continue;
        bool on = is_ever_true(signals, a, a, 1);
        if (on == is_ever_true(signals, a, a, 0)) continue;
        unsigned covered = count_true(signals, a, a, on);
        if (covered > best.covered && (covered >= LEAST_COVERED || c / 2 < signals->levels.count))
            best = (bn_divisor){c, c, on, covered};
    }
    return best;
}

bn_divisor bn_propose_pair(const bn_signals *signals, uint64_t support, unsigned least_covered)
{
    bn_divisor best = {0};
    bn_heap bias[2] = {{0}}; /* by side: the choices that are true most there, and least on the other */
    for (bn_choice c = 0; c < 2 * signals->list.count; c += 2) {
        uint32_t a = operand_of(signals, c);
        if (!lies_within(signals, a, support)) continue;
        unsigned off = count_true(signals, a, a, 0), on = count_true(signals, a, a, 1);
        const unsigned counts[2][2] = {{off, on}, {BN_SAMPLE_COUNT - off, BN_SAMPLE_COUNT - on}};
        for (unsigned i = 0; i < 4; i++) {
            unsigned here = counts[i / 2][i % 2], there = counts[i / 2][!(i % 2)];
            if (here >= least_covered && there < BN_SAMPLE_COUNT)
                bn_heap_push(&bias[i % 2], BN_SAMPLE_COUNT + there - here, c + i / 2);
        }
    }
    for (int side = 0; side < 2; side++) {
        bn_choice shortlist[SHORTLIST];
        for (size_t i = 0; i < SHORTLIST && bias[side].count; i++) {
            shortlist[i] = bn_heap_pop(&bias[side], NULL);
            for (size_t j = 0; j < i; j++) {
                uint32_t a = operand_of(signals, shortlist[i]), b = operand_of(signals, shortlist[j]);
                unsigned covered = is_ever_true(signals, a, b, !side) ? 0 : count_true(signals, a, b, side);
                if (covered >= least_covered && covered > best.covered)
                    best = (bn_divisor){shortlist[i], shortlist[j], side, covered};
            }
        }
        BN_RELEASE(bias[side]);
    }
    return best;
}

/* A hash of the operand's samples, with those of side 1 negated if `flip` is set. */
static uint64_t fingerprint(const bn_signals *signals, uint32_t operand, bool flip)
{
    uint64_t hash = 0;
    for (int side = 0; side < 2; side++)
        for (size_t w = 0; w < BN_SAMPLE_WORDS; w++) {
            hash = (hash ^ bn_signal_word(signals, operand ^ (side && flip), side, w)) * 0x9E3779B97F4A7C15U;
            hash ^= hash >> 29;
        }
    return hash;
}

bool bn_propose_xor(const bn_signals *signals, uint64_t support, bn_choice *a, bn_choice *b)
{
    bn_map seen = {0};
    *a = BN_NONE;
    for (bn_choice c = 0; c < 2 * signals->list.count && *a == BN_NONE; c += 2) {
        if (!lies_within(signals, operand_of(signals, c), support)) continue;
        *b = c + (bn_signal_word(signals, operand_of(signals, c), 0, 0) & 1);
        *a = bn_map_get(&seen, fingerprint(signals, operand_of(signals, *b), true));
        bn_map_put(&seen, fingerprint(signals, operand_of(signals, *b), false), *b);
    }
    bn_map_free(&seen);
    return *a != BN_NONE;
}

/* How much more often the variable is true on side 1 than on side 0. */
static int bias_of(const bn_signals *signals, uint32_t level)
{
    uint32_t a = 2 * signals->slot_at[level];
    return (int)count_true(signals, a, a, 1) - (int)count_true(signals, a, a, 0);
}

uint32_t bn_propose_split(const bn_signals *signals, const bn_indices *levels)
{
    uint32_t best = 0;
    int most = -1;
    BN_EACH (level, *levels) {
        int bias = abs(bias_of(signals, *level));
        if (bias <= most) continue;
        most = bias;
        best = *level;
    }
    return best;
}

/* Whether more of the literals are true in every sample of side 1 than in any of side 0, by the first 64 of
 * each. */
static bool count_separates_sides(const bn_signals *signals, const bn_indices *levels,
                                  const bn_lits *literals)
{
    uint32_t counts[2][64] = {{0}}, most_off = 0, least_on = UINT32_MAX;
    for (size_t i = 0; i < levels->count; i++)
        for (int side = 0; side < 2; side++) {
            uint32_t operand = 2 * signals->slot_at[levels->at[i]] + bn_negated(literals->at[i]);
            for (uint64_t word = bn_signal_word(signals, operand, side, 0); word; word &= word - 1)
                counts[side][__builtin_ctzll(word)]++;
        }
    for (size_t lane = 0; lane < 64; lane++) {
        if (counts[0][lane] > most_off) most_off = counts[0][lane];
        if (counts[1][lane] < least_on) least_on = counts[1][lane];
    }
    return most_off < least_on;
}

/* Tries all positive, all negative, then each by its bias: among many operands, one bias is too small to
 * trust. */
bool bn_propose_count(const bn_signals *signals, const bn_indices *levels, bn_lits *literals)
{
    for (int guess = 0; guess < 3; guess++) {
        literals->count = 0;
        BN_EACH (level, *levels)
            BN_PUSH(*literals, bn_not_if(bn_bdd_order(signals->bdds)->at[*level],
                                         guess < 2 ? guess : bias_of(signals, *level) < 0));
        if (count_separates_sides(signals, levels, literals)) return true;
    }
    return false;
}
