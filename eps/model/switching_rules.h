/* A diagram's switching rules: what no closing may break. While they are judged, a short stops no feeder. */
#ifndef EPS_SWITCHING_RULES_H
#define EPS_SWITCHING_RULES_H

#include "eps/model/diagram.h"

typedef enum {
    EPS_RULE_APART,     /* nothing is paralleled */
    EPS_RULE_UNPOWERED, /* no terminal of a part is powered once it has failed */
    EPS_RULE_ALWAYS     /* a part of an `always`; it counts only if no opening can break it */
} eps_switching_kind;

typedef struct {
    eps_switching_kind kind;
    eps_expression source; /* only for EPS_RULE_ALWAYS is the text an expression */
    uint32_t part;         /* for EPS_RULE_UNPOWERED: a member of `isolate`, or one that can short */
} eps_switching_rule;
typedef BN_LIST(eps_switching_rule) eps_switching_rules;

eps_switching_rules eps_switching_rules_of(const eps_diagram *diagram);
void eps_switching_rules_free(eps_switching_rules *rules);

/* The diagram on which they are judged, or NULL if it has no short, and serves itself. The caller frees it.
 */
eps_diagram *eps_diagram_untripped(const eps_diagram *diagram);

#endif
