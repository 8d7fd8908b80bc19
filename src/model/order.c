/* The order of a network's variables in BDDs. */
#include "src/base/heap.h"
#include "src/model/network.h"

/* With no graph to go by, variables that meet in a formula stay together. */
static void rank_by_formulas(bn_network *network)
{
    bn_lits roots = {0}, support = {0};
    BN_EACH (variable, network->variables) {
        variable->rank = BN_NONE;
        if (variable->role == BN_OUTPUT) BN_PUSH(roots, variable->definition);
    }
    for (size_t i = 0; i < network->variables.count; i++) BN_PUSH(roots, network->variables.at[i].lit);
    bn_support(network->aig, roots.at, roots.count, &support);
    for (uint32_t i = 0; i < support.count; i++) bn_var_of(network, support.at[i])->rank = i;
    BN_RELEASE(roots);
    BN_RELEASE(support);
}

void bn_network_order(bn_network *network, bn_lits *variables)
{
    if (!network->has_ranks && network->front_end.rank) network->front_end.rank(network->front_end.context);
    if (!network->has_ranks && !network->front_end.rank) rank_by_formulas(network);
    network->has_ranks = true;
    bn_heap heap = {0};
    BN_EACH (variable, *variables)
        bn_heap_push(
            &heap, bn_tag(network->aig, *variable) == BN_NONE ? BN_NONE : bn_var_of(network, *variable)->rank,
            *variable);
    BN_EACH (variable, *variables) *variable = bn_heap_pop(&heap, NULL);
    BN_RELEASE(heap);
}
