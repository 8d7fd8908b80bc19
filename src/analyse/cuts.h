/* Cut sets: sets of faults that are lost while none of their proper subsets is. Loss need not be monotone. */
#ifndef BN_CUTS_H
#define BN_CUTS_H

#include "src/model/network.h"
#include "src/solve/bdd.h"

/* Start it with the two limits alone. */
typedef struct {
    size_t order, most;    /* list sets of up to this size, and at most so many */
    BN_LIST(bn_lits) sets; /* smallest first */
    size_t unlisted;       /* no set that is left out is smaller; SIZE_MAX if none is left out */
    bool attained;         /* some set that is left out has just that size */
} bn_cuts;

/* The minimal sets among those in the network's domain where `lost`, a function of faults alone, holds. The
 * result tests only the faults that `lost` does, since no other is in a minimal set. */
bn_bdd bn_minimal_sets(bn_bdds *bdds, bn_network *network, bn_bdd lost);
/* Adds to `members` each fault that is in one of those minimal sets. */
void bn_minimal_members(bn_map *members, const bn_bdds *bdds, bn_bdd minimal);
/* Lists the true variables along each of the paths of f. */
void bn_cuts_list(bn_cuts *cuts, const bn_bdds *bdds, bn_bdd f);
/* By SAT, until the work stops: the minimal scenarios in which no controls meet the formula, which is over
 * faults and controls. */
void bn_cuts_search(bn_cuts *cuts, bn_network *network, bn_lit formula, bn_work *work);
void bn_cuts_free(bn_cuts *cuts);
/* Sorts each set, and then the sets: smallest first, then in the order of their variables. */
void bn_sets_sort(bn_lits *sets, size_t count);

#endif
