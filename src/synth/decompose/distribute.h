/* The maximal distributions of a guarantee between one subsystem and the rest. */
#ifndef BN_DISTRIBUTE_H
#define BN_DISTRIBUTE_H

#include "src/synth/problem/problem.h"

/* `local` and `rest` together imply the guarantee, and neither can be weakened. */
typedef struct {
    bn_lit local, rest;
} bn_distribution;
typedef BN_LIST(bn_distribution) bn_distributions;

/* Appends them in a fixed order. False if there were too many to list them all. */
bool bn_distribute(const bn_problem *problem, bn_lit guarantee, const bn_lits *own, bn_distributions *out);

#endif
