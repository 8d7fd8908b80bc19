/* What is known of one control's hazards: for each, the controls that are late in it. Only a wait for one of
 * those removes it, so the control's list must meet every such set. */
#ifndef BN_SWITCHING_EVIDENCE_H
#define BN_SWITCHING_EVIDENCE_H

#include "src/formula/aig.h"

/* Start it as {0}. */
typedef struct {
    bn_lits alone;            /* the sets of one */
    BN_LIST(bn_lits) several; /* the others, unless they hold a smaller set */
} bn_evidence;

void bn_evidence_add(bn_evidence *evidence, const bn_lits *late); /* `late` is not empty */
void bn_evidence_free(bn_evidence *evidence);

/* Replaces *out with a sorted list that meets every set, and from which no control can be dropped. It has a
 * control that is not in the set `own` only for a hazard in which none of those is late. */
void bn_evidence_cover(const bn_evidence *evidence, const bn_map *own, bn_lits *out);

#endif
