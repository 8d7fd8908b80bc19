/* Random words for simulating 64 scenarios at once. The draws repeat from run to run. */
#ifndef BN_RANDOM_H
#define BN_RANDOM_H

#include <stdint.h>
#include <stdlib.h>

#define BN_RANDOM_SEED 0x9E3779B97F4A7C15U

/* Each bit is set with a chance of 2^-rarity, or for a negative rarity is clear with that of 2^rarity. */
static inline uint64_t bn_random_word(uint64_t *state, int rarity)
{
    uint64_t word = UINT64_MAX;
    for (int i = 0; i < abs(rarity); i++) {
        *state ^= *state << 13;
        *state ^= *state >> 7;
        *state ^= *state << 17;
        word &= *state;
    }
    return rarity < 0 ? ~word : word;
}

#endif
