/* The variables of an analysis: their order, and those that a BDD tests. */
#ifndef BN_VARIABLES_H
#define BN_VARIABLES_H

#include "src/model/network.h"
#include "src/solve/bdd.h"

/* Fills *order with the external inputs and controls, in a good order for this flattened formula. */
void bn_order_for_analysis(bn_lits *order, bn_network *network, bn_lit formula);
void bn_levels_tested(const bn_bdds *bdds, bn_bdd f, bn_indices *levels); /* fills *levels, rising */

#endif
