#include "src/synth/decompose/project.h"

#include "src/formula/sum.h"
#include "src/minimise/minimise.h"
#include "src/solve/graph.h"

void bn_factors_find(bn_factors *out, bn_aig *aig, bn_lit formula)
{
    *out = (bn_factors){0};
    bn_lits parts = {0}, support = {0}, variables = {0};
    bn_conjuncts(aig, formula, &parts);
    bn_graph sharing = {.vertex_count = parts.count};
    for (uint32_t i = 0; i < parts.count; i++) {
        support.count = 0;
        bn_support(aig, &parts.at[i], 1, &support);
        BN_EACH (variable, support) {
            uint32_t other = bn_map_get(&out->factor_of, *variable);
            if (other != BN_NONE) bn_graph_add_edge(&sharing, other, i);
            if (other == BN_NONE) BN_PUSH(variables, *variable);
            bn_map_put(&out->factor_of, *variable, i);
        }
    }
    uint32_t *factor = BN_NEW(uint32_t, parts.count);
    for (size_t count = bn_graph_components(&sharing, false, factor); count; count--)
        BN_PUSH(out->factors, BN_TRUE);
    for (size_t i = 0; i < parts.count && out->factors.count; i++)
        out->factors.at[factor[i]] = bn_and(aig, out->factors.at[factor[i]], parts.at[i]);
    BN_EACH (variable, variables)
        bn_map_put(&out->factor_of, *variable, factor[bn_map_get(&out->factor_of, *variable)]);
    free(factor);
    BN_RELEASE(sharing.ends);
    BN_RELEASE(parts);
    BN_RELEASE(support);
    BN_RELEASE(variables);
}

void bn_factors_free(bn_factors *factors)
{
    BN_RELEASE(factors->factors);
    bn_map_free(&factors->factor_of);
}

bn_lit bn_factors_touching(const bn_factors *factors, bn_aig *aig, const bn_lits *variables)
{
    bn_indices touched = {0};
    bn_lit all = BN_TRUE;
    BN_EACH (variable, *variables)
        if (bn_map_has(&factors->factor_of, *variable))
            BN_PUSH(touched, bn_map_get(&factors->factor_of, *variable));
    bn_indices_sort_unique(&touched);
    BN_EACH (index, touched) all = bn_and(aig, all, factors->factors.at[*index]);
    BN_RELEASE(touched);
    return all;
}

/* Quantifies each unate variable that is not kept, by giving it the value that helps the formula, and appends
 * the binate ones that are left. Unlike a BDD, this keeps the form that the user wrote. */
static bn_lit drop_unate(bn_aig *aig, bn_lit formula, const bn_map *kept, bn_lits *binate)
{
    bn_lits cone = {0};
    bn_map occurs = {0};
    bn_substitution best = {.aig = aig};
    bn_cone(aig, &formula, 1, NULL, &cone);
    bn_map_add(&occurs, formula);
    for (size_t i = cone.count; i-- > 0;) {
        bn_lit lit = cone.at[i];
        bool plain = bn_map_has(&occurs, lit), negated = bn_map_has(&occurs, bn_not(lit));
        bn_gate gate = bn_gate_of(aig, lit);
        const bn_sum *sum = bn_sum_of(aig, lit);
        for (int negate = !plain; gate.left != BN_NONE && negate <= negated; negate++) {
            if (sum) { /* its gate rises with each term, though adders do not */
                BN_EACH (term, sum->terms) bn_map_add(&occurs, bn_not_if(term->when, negate));
                continue;
            }
            bn_map_add(&occurs, bn_not_if(gate.left, negate));
            bn_map_add(&occurs, bn_not_if(gate.right, negate));
        }
        if (gate.left != BN_NONE || bn_map_has(kept, lit)) continue;
        if (plain && negated)
            BN_PUSH(*binate, lit);
        else
            bn_bind(&best, lit, bn_constant(plain));
    }
    if (best.image.count) formula = bn_substitute(&best, formula);
    bn_substitution_free(&best);
    bn_map_free(&occurs);
    BN_RELEASE(cone);
    return formula;
}

bn_lit bn_project(const bn_problem *problem, bn_lit formula, const bn_lits *kept, bool *exact)
{
    bn_map keep = {0};
    bn_lits binate = {0};
    BN_EACH (variable, *kept) bn_map_add(&keep, *variable);
    formula = drop_unate(problem->aig, formula, &keep, &binate);
    if (binate.count) {
        BN_PUSH(binate, formula);
        bn_bdds *bdds = bn_problem_bdds(problem, binate.at, binate.count--);
        bn_bdd whole = bn_bdd_of(bdds, formula),
               projected = bn_bdd_exists(bdds, whole, bn_bdd_cube(bdds, &binate));
        formula = BN_TRUE;
        if (bn_bdd_failed(bdds))
            *exact = false;
        else
            bn_minimise(bdds, &projected, 1, BN_BDD_TRUE, &formula);
        bn_bdd_close(bdds);
    }
    bn_map_free(&keep);
    BN_RELEASE(binate);
    return formula;
}

/* Appends the subsystem's inputs that the factors speak of, and perhaps others. Either list can be long. */
static void list_assumed_inputs(const bn_network *network, const bn_factors *factors, uint32_t subsystem,
                                bn_lits *out)
{
    const bn_lits *inputs = &network->subsystems.at[subsystem].inputs;
    if (inputs->count <= factors->factor_of.count) {
        bn_indices_append(out, inputs);
        return;
    }
    bn_lits support = {0};
    bn_support(network->aig, factors->factors.at, factors->factors.count, &support);
    BN_EACH (variable, support)
        if (bn_reads(network, subsystem, *variable)) BN_PUSH(*out, *variable);
    BN_RELEASE(support);
}

bn_lit bn_project_assumption(const bn_problem *problem, const bn_factors *assumption, uint32_t subsystem,
                             bool *exact)
{
    bn_aig *aig = problem->aig;
    bn_lits inputs = {0}, conjuncts = {0};
    list_assumed_inputs(problem->network, assumption, subsystem, &inputs);
    bn_lit related = bn_factors_touching(assumption, aig, &inputs), local = BN_TRUE;
    bn_conjuncts(aig, bn_project(problem, related, &inputs, exact), &conjuncts);
    BN_EACH (conjunct, conjuncts)
        if (!bn_network_in_domain(problem->network, *conjunct)) local = bn_and(aig, local, *conjunct);
    BN_RELEASE(conjuncts);
    BN_RELEASE(inputs);
    return local;
}
