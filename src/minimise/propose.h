/* What the samples suggest as the next step of a formula. Nothing here is certain until the BDDs agree. */
#ifndef BN_PROPOSE_H
#define BN_PROPOSE_H

#include "src/minimise/signals.h"

/* A signal or its negation: 2 * its place in the list + negation. */
typedef uint32_t bn_choice;

/* `a and b` is true on `covered` samples of one side, and on none of the other. b may be a. */
typedef struct {
    bn_choice a, b;
    int side;
    unsigned covered; /* 0 if there is no such divisor */
} bn_divisor;

/* The divisor that covers most, of one signal and of two. These three use only signals within `support`. */
bn_divisor bn_propose_signal(const bn_signals *signals, uint64_t support);
bn_divisor bn_propose_pair(const bn_signals *signals, uint64_t support, unsigned least_covered);
/* Two signals that differ on side 1 and agree on side 0. */
bool bn_propose_xor(const bn_signals *signals, uint64_t support, bn_choice *a, bn_choice *b);

/* The level, among these, whose variable tells the sides apart best. */
uint32_t bn_propose_split(const bn_signals *signals, const bn_indices *levels);
/* Whether more of some literals, one for each level, are true in every sample of side 1 than in any of side
 * 0. Gives those literals. */
bool bn_propose_count(const bn_signals *signals, const bn_indices *levels, bn_lits *literals);

#endif
