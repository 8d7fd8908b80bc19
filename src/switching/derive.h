/* Which controls must open before each other one closes. */
#ifndef BN_SWITCHING_DERIVE_H
#define BN_SWITCHING_DERIVE_H

#include "src/switching/motion.h"

typedef struct {
    bn_lits closes; /* of one controller */
    bn_lits after;
    bool whole; /* the budget ran out, so `after` is all that can matter, and not the least */
} bn_wait;
typedef BN_LIST(bn_wait) bn_waits;

/* Appends waits that remove every hazard that a wait can. Unless a list is whole, none of its controls can be
 * dropped, and it names another controller's only where its own would not do. The logic has no feedback. */
void bn_derive_waits(bn_motion *motion, bn_waits *out);
void bn_waits_free(bn_waits *waits);

#endif
