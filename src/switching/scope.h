/* Which switching rules each control can break by closing. This depends on the model alone. */
#ifndef BN_SWITCHING_SCOPE_H
#define BN_SWITCHING_SCOPE_H

#include "src/base/work.h"
#include "src/model/network.h"
#include "src/model/switching_rules.h"

typedef struct {
    bn_indices rules;
    bn_lits controls; /* that they depend on */
} bn_site;

/* The controls that the same sites depend on. One solver serves them all. */
typedef struct {
    bn_lits controls;
    bn_indices sites;
} bn_switching_group;

typedef struct {
    bn_network *network;
    bn_switching_rules rules;
    BN_LIST(bn_site) sites;
    BN_LIST(bn_switching_group) groups; /* a control that no rule depends on is in none */
    bool complete;                      /* false if the work stopped before a tentative rule was judged */
} bn_switching_scope;

static inline bool bn_has_switching_rules(const bn_network *network)
{
    return network->front_end.list_switching_rules != NULL;
}

/* The network must have switching rules. */
void bn_switching_scope_find(bn_switching_scope *scope, bn_network *network, bn_work *work);
void bn_switching_scope_free(bn_switching_scope *scope);

/* Each appends to *out, which is then in order and has no repeats. */
void bn_group_rules(const bn_switching_scope *scope, const bn_switching_group *group, bn_indices *out);
void bn_group_support(const bn_switching_scope *scope, const bn_switching_group *group, bn_lits *out);

#endif
