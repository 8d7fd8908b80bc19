/* Facts about counting that a solver would take long to find. */
#ifndef BN_COUNTS_H
#define BN_COUNTS_H

#include "src/model/network.h"

/* A formula that is always true: a bound on a count, in some premise, implies that bound on a part of the
 * same operands, in some conclusion. Only the conjuncts of each are looked at. */
bn_lit bn_count_lemmas(bn_aig *aig, const bn_lits *premises, const bn_lits *conclusions);

/* The front end's word that its budgets together imply its safety rules. True if it has none. */
bn_lit bn_budget_lemma(const bn_network *network);

#endif
