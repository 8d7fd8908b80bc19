/* The maximal distributions of a guarantee between one subsystem, the leaf, and the rest. */
#ifndef BN_SYNTH_DISTRIBUTE_H
#define BN_SYNTH_DISTRIBUTE_H

#include "src/synth/problem/problem.h"

/* The three parts together imply the guarantee, and neither `local` nor `rest` can be weakened. The leaf
 * guarantees the first two. */
typedef struct {
    bn_lit uncoupled; /* the conjuncts over local variables alone; the same in every distribution */
    bn_lit local, rest;
} bn_distribution;
typedef BN_LIST(bn_distribution) bn_distributions;

/* Whether the leaf's part of a guarantee may speak of the variable. */
typedef bool bn_is_local(const bn_network *network, uint32_t leaf, bn_lit variable);

/* Takes a guarantee conjunct by conjunct, since only those that couple the leaf with the rest need a search.
 */
typedef struct {
    const bn_problem *problem;
    uint32_t leaf;
    bn_is_local *is_local;
    bn_lit uncoupled, coupled;
    bn_lits locals; /* the local variables of `coupled` */
} bn_distributor;

bn_distributor bn_distributor_start(const bn_problem *problem, uint32_t leaf, bn_is_local *is_local);
void bn_distributor_add(bn_distributor *distributor, bn_lit conjunct);
/* Fills an empty list with the distributions, in a fixed order, and frees the distributor. False if it could
 * not list them all. */
bool bn_distributor_finish(bn_distributor *distributor, bn_distributions *out);

#endif
