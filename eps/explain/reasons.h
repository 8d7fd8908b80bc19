/* All that decides the commands, in order and in words: the safety rules, the guarantees, the other goals. */
#ifndef EPS_REASONS_H
#define EPS_REASONS_H

#include "eps/encode/encode.h"
#include <epsynth/why.h>

typedef struct {
    eps_reason words;
    bn_lit formula; /* over faults, signals and commands; true where it does not apply */
    /* A contactor that is wanted as in the normal state, or BN_NONE. The formula says that it is commanded
     * open, which is what the normal state itself wants. */
    uint32_t as_normal;
} eps_weighed_reason;
typedef BN_LIST(eps_weighed_reason) eps_reasons;

/* The network must come from eps_encode of this diagram. */
void eps_reasons_list(eps_reasons *reasons, const eps_diagram *diagram, bn_network *network);
void eps_reasons_free(eps_reasons *reasons);
void eps_reason_free(eps_reason *reason);

#endif
