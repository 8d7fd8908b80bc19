#include "src/analyse/variables.h"

#include "src/base/heap.h"

/* An external input that is neither a fault nor a mode. */
static bool is_signal(const bn_network *network, bn_lit variable)
{
    const bn_var *var = bn_var_of(network, variable);
    return var->role == BN_EXTERNAL && !var->is_fault && !bn_indices_contain(&network->modes, variable);
}

/* For each node, one more than the level of the deepest fault or control below it; 0 if there is none. */
static void find_depths(bn_map *depth, const bn_network *network, const bn_lits *order, const bn_lits *cone)
{
    for (uint32_t level = 0; level < order->count; level++) {
        const bn_var *var = bn_var_of(network, order->at[level]);
        bn_map_put(depth, bn_node(var->lit), var->role == BN_EXTERNAL && !var->is_fault ? 0 : level + 1);
    }
    BN_EACH (lit, *cone) {
        if (!bn_is_gate(network->aig, *lit)) continue;
        bn_gate gate = bn_gate_of(network->aig, *lit);
        uint32_t left = bn_map_get(depth, bn_node(gate.left)), right = bn_map_get(depth, bn_node(gate.right));
        bn_map_put(depth, bn_node(*lit), left > right ? left : right);
    }
}

/* For each node of depth 0, the least depth among the first gates above it that have one. */
static void find_meetings(bn_map *meets, const bn_aig *aig, const bn_lits *cone, const bn_map *depth)
{
    for (size_t i = cone->count; i-- > 0;) {
        if (!bn_is_gate(aig, cone->at[i])) continue;
        bn_gate gate = bn_gate_of(aig, cone->at[i]);
        uint32_t at = bn_map_get(depth, bn_node(cone->at[i]));
        if (!at) at = bn_map_get(meets, bn_node(cone->at[i]));
        const uint32_t operands[] = {bn_node(gate.left), bn_node(gate.right)};
        for (size_t o = 0; o < BN_COUNT(operands); o++)
            if (!bn_map_get(depth, operands[o]) && at < bn_map_get(meets, operands[o]))
                bn_map_put(meets, operands[o], at);
    }
}

/* The network's order has the signals on top, where a BDD must remember each one until it is used. So each
 * moves down to just after the first fault or control that it is combined with. */
void bn_order_for_analysis(bn_lits *order, bn_network *network, bn_lit formula)
{
    bn_lits cone = {0};
    bn_map depth = {0}, meets = {0};
    bn_heap sorted = {0};
    bn_network_list(network, BN_EXTERNAL, order);
    bn_network_list(network, BN_CONTROL, order);
    bn_network_order(network, order);
    bn_cone(network->aig, &formula, 1, NULL, &cone);
    find_depths(&depth, network, order, &cone);
    find_meetings(&meets, network->aig, &cone, &depth);
    for (uint32_t level = 0; level < order->count; level++) {
        bn_lit variable = order->at[level];
        uint32_t after = is_signal(network, variable) ? bn_map_get(&meets, bn_node(variable)) : BN_NONE;
        bn_heap_push(&sorted, after == BN_NONE ? 2 * level + 1 : 2 * after, variable);
    }
    BN_EACH (variable, *order) *variable = bn_heap_pop(&sorted, NULL);
    BN_RELEASE(sorted);
    BN_RELEASE(cone);
    bn_map_free(&depth);
    bn_map_free(&meets);
}

void bn_levels_tested(const bn_bdds *bdds, bn_bdd f, bn_indices *levels)
{
    bn_indices nodes = {0};
    bn_map seen = {0};
    bn_bdd_nodes(bdds, &f, 1, &nodes);
    BN_EACH (node, nodes) {
        size_t level = bn_bdd_level(bdds, (bn_bdd)*node);
        if (bn_map_add(&seen, level)) BN_PUSH(*levels, (uint32_t)level);
    }
    bn_indices_sort_unique(levels);
    BN_RELEASE(nodes);
    bn_map_free(&seen);
}
