#include "src/analyse/project.h"

bn_bdds *bn_project_open(bn_network *network, size_t max_nodes, bn_work *work)
{
    bn_lits order = {0};
    bn_network_list(network, BN_EXTERNAL, &order);
    bn_network_list(network, BN_CONTROL, &order);
    bn_bdds *bdds = bn_bdd_open_ordered(network->aig, &order, max_nodes, work);
    BN_RELEASE(order);
    return bdds;
}

/* Marks the literals as seen, and gives the set of the controls among them that were not. */
static bn_bdd new_controls(bn_bdds *bdds, const bn_network *network, const bn_lits *lits, bn_map *seen)
{
    bn_lits controls = {0};
    BN_EACH (lit, *lits)
        if (bn_map_add(seen, bn_node(*lit)) && bn_is_variable(network->aig, *lit) &&
            bn_var_of(network, *lit)->role == BN_CONTROL)
            BN_PUSH(controls, *lit);
    bn_bdd set = bn_bdd_cube(bdds, &controls);
    BN_RELEASE(controls);
    return set;
}

/* The conjuncts go in latest first, which is roughly downstream first, and each control is quantified with
 * the last one that reads it. */
bn_bdd bn_project_controls(bn_bdds *bdds, const bn_network *network, bn_bdd common, bn_lit formula)
{
    size_t start = bn_bdd_mark(bdds);
    bn_lits parts = {0}, cone = {0};
    bn_map seen = {0};
    bn_conjuncts(network->aig, formula, &parts);
    bn_indices_sort_unique(&parts);
    bn_bdd *built = BN_NEW(bn_bdd, parts.count), *finished = BN_NEW(bn_bdd, parts.count);
    bn_bdd_build(bdds, parts.at, parts.count, built);
    for (size_t i = 0; i < parts.count; i++) {
        cone.count = 0;
        bn_cone(network->aig, &parts.at[i], 1, &seen, &cone);
        finished[i] = new_controls(bdds, network, &cone, &seen);
    }
    bn_bdd result = bn_bdd_exists(bdds, common, new_controls(bdds, network, bn_bdd_order(bdds), &seen));
    size_t mark = bn_bdd_mark(bdds);
    for (size_t i = parts.count; i-- > 0;) {
        result = bn_bdd_exists_and(bdds, result, built[i], finished[i]);
        bn_bdd_release(bdds, mark, &result, 1);
    }
    bn_bdd_release(bdds, start, &result, 1);
    free(built);
    free(finished);
    BN_RELEASE(parts);
    BN_RELEASE(cone);
    bn_map_free(&seen);
    return result;
}
