/* What the methods for a packing share. Each runs until it has an answer or the work stops. */
#ifndef BN_PACKING_METHODS_H
#define BN_PACKING_METHODS_H

#include "src/solve/packing.h"

#define BN_GATES_PER_STEP 48 /* on a tape, in the time of one propagation */

/* One of the amounts of a limit. */
typedef struct {
    uint32_t limit;
    uint64_t amount;
    bn_lit when;
} bn_item;

/* Unless it is narrowed, the formula implies `rest` and the limits. Mostly it is no more than those. */
struct bn_packing {
    bn_aig *aig;
    bn_work *work;
    bn_lits fixed;     /* literals of the variables that were put in */
    bn_lits variables; /* the others, in the order for BDDs */
    bn_lit rest;
    bool narrowed; /* a limit is only one alternative of its conjunct, so a failure proves nothing */
    BN_LIST(uint64_t) limits; /* the most that the true items of each may come to */
    BN_LIST(bn_item) items;
    bn_tape parts, whole; /* from the variables to each item and then `rest`, and to the formula */
    bool *values;         /* by variable: a model of `rest`, and after BN_YES of the formula */
    uint64_t random;
};

/* Whether `values` is a model of the formula. */
bool bn_packing_holds(bn_packing *packing);
/* Puts the values in all lanes of the tape. */
void bn_packing_load(const bn_packing *packing, const bool *values, bn_tape *tape);

bn_answer bn_pack_by_walking(bn_packing *packing); /* never BN_NO */
bn_answer bn_pack_by_branching(bn_packing *packing);

#endif
