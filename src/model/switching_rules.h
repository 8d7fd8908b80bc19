/* What must hold while the controls move, one at a time. A front end supplies it. Formulas are over the
 * external inputs and the controls, which stand here for positions, not commands. */
#ifndef BN_SWITCHING_RULES_H
#define BN_SWITCHING_RULES_H

#include "src/formula/aig.h"

typedef struct {
    char *text;
    unsigned line;  /* in the model; may be 0 */
    bn_lit formula; /* no opening can break it, unless it is tentative */
    bool tentative; /* it counts only if that turns out to be so */
    uint32_t site;  /* rules that depend on much the same controls share one, and are judged together */
} bn_switching_rule;

/* Start it as {0}. */
typedef struct bn_switching_rules {
    BN_LIST(bn_switching_rule) each;
    bn_map stuck; /* every control to the scenarios in which it cannot move, and its position has no effect */
} bn_switching_rules;

#endif
