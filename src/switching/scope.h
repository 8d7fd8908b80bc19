/* Which switching rules each control can break by closing. This depends on the model alone. */
#ifndef BN_SWITCHING_SCOPE_H
#define BN_SWITCHING_SCOPE_H

#include "src/base/work.h"
#include "src/model/network.h"
#include "src/model/switching_rules.h"

/* Rules that one solver judges. Several small solvers take far less work than one for all the rules. */
typedef struct {
    bn_indices rules;
    bn_lits controls; /* that they depend on, in the network's order */
} bn_site;

typedef struct {
    bn_network *network;
    bn_switching_rules rules;
    BN_LIST(bn_site) sites; /* each has a control */
    bn_map closing_of;      /* each control of a site to a variable: it is the one that closes */
    bool complete;          /* false if the work stopped before a tentative rule was judged */
} bn_switching_scope;

static inline bool bn_has_switching_rules(const bn_network *network)
{
    return network->front_end.list_switching_rules != NULL;
}

/* The network must have switching rules. */
void bn_switching_scope_find(bn_switching_scope *scope, bn_network *network, bn_work *work);
void bn_switching_scope_free(bn_switching_scope *scope);

#endif
