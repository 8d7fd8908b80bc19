#include "src/synth/decompose/decomposition.h"

#include "src/model/sensors.h"
#include "src/synth/decompose/budgets.h"

bool bn_decomposition_start(bn_decomposition *d, const bn_problem *problem, const bn_steps *steps)
{
    bn_network *network = problem->network;
    uint32_t count = (uint32_t)network->subsystems.count;
    size_t pairs = problem->pairs.count;
    *d = (bn_decomposition){.problem = problem,
                            .steps = steps,
                            .remaining = count,
                            .leaves = BN_NEW(bn_leaf, count),
                            .assumptions = BN_NEW(bn_factors, pairs),
                            .exhaustive = !bn_has_budgets(network)};
    for (uint32_t i = 0; i < count; i++)
        d->leaves[i] = (bn_leaf){.index = i, .subsystem = &network->subsystems.at[i]};
    for (size_t pair = 0; pair < pairs; pair++)
        bn_factors_find(&d->assumptions[pair], problem->aig,
                        bn_and(problem->aig,
                               bn_sensed_assumption(network, problem->pairs.at[pair].assumption),
                               network->domain));
    for (size_t pair = 0; pair < pairs; pair++)
        if (!bn_decomposition_require(d, pair, bn_budgeted_guarantee(problem, pair), count)) return false;
    return true;
}

static void clear_pairs(bn_leaf *leaf)
{
    BN_EACH (local, leaf->pairs) {
        BN_RELEASE(local->conjuncts);
        BN_RELEASE(local->distributions);
    }
    BN_RELEASE(leaf->pairs);
}

void bn_decomposition_free(bn_decomposition *d)
{
    size_t count = d->problem->network->subsystems.count, pairs = d->problem->pairs.count;
    for (size_t i = 0; i < count; i++) {
        BN_RELEASE(d->leaves[i].contract);
        BN_RELEASE(d->leaves[i].functions);
        BN_RELEASE(d->leaves[i].kept);
        clear_pairs(&d->leaves[i]);
    }
    for (size_t pair = 0; pair < pairs; pair++) bn_factors_free(&d->assumptions[pair]);
    BN_RELEASE(d->trail);
    free(d->assumptions);
    bn_map_free(&d->projections);
    free(d->leaves);
}

bool bn_decomposition_require(bn_decomposition *d, size_t pair, bn_lit guarantee, uint32_t end)
{
    if (bn_is_constant(guarantee)) return guarantee == BN_TRUE;
    if (guarantee == BN_NONE || !end) {
        d->exhaustive = false;
        return false;
    }
    bn_lits conjuncts = {0}, support = {0};
    bn_conjuncts(d->problem->aig, guarantee, &conjuncts);
    BN_EACH (conjunct, conjuncts) {
        support.count = 0;
        bn_support(d->problem->aig, conjunct, 1, &support);
        BN_PUSH(d->trail, bn_last_subsystem_of(d->problem->network, &support));
        BN_PUSH(d->leaves[BN_LAST(d->trail)].kept, {(uint32_t)pair, *conjunct});
    }
    BN_RELEASE(conjuncts);
    BN_RELEASE(support);
    return true;
}

void bn_decomposition_list_pairs(const bn_decomposition *d, bn_leaf *leaf)
{
    bn_indices indices = {0};
    bn_map place_of = {0};
    if (d->problem->has_safety_pair) BN_PUSH(indices, 0);
    BN_EACH (conjunct, leaf->kept) BN_PUSH(indices, conjunct->pair);
    bn_indices_sort_unique(&indices);
    clear_pairs(leaf);
    BN_RESERVE(leaf->pairs, indices.count);
    BN_EACH (index, indices) {
        bn_map_put(&place_of, *index, (uint32_t)leaf->pairs.count);
        BN_PUSH(leaf->pairs, {.index = *index});
    }
    BN_EACH (conjunct, leaf->kept) {
        bn_local_pair *local = &leaf->pairs.at[bn_map_get(&place_of, conjunct->pair)];
        BN_PUSH(local->conjuncts, conjunct->formula);
    }
    BN_RELEASE(indices);
    bn_map_free(&place_of);
}

void bn_decomposition_undo(bn_decomposition *d, bn_leaf *leaf)
{
    while (d->trail.count > leaf->trail_mark) d->leaves[BN_POP(d->trail)].kept.count--;
    leaf->contract.count = leaf->functions.count = 0;
}

void bn_decomposition_collect(const bn_decomposition *d, bn_design *design)
{
    const bn_problem *problem = d->problem;
    bn_problem_controllers(problem, design);
    BN_EACH (controller, *design) {
        const bn_leaf *leaf = &d->leaves[bn_var_of(problem->network, controller->controls.at[0])->subsystem];
        bn_indices_append(&controller->functions, &leaf->functions);
        /* Safety moves to the end, since the user's contracts read better first. */
        bool safety_first = problem->has_safety_pair && leaf->contract.count &&
                            leaf->contract.at[0].name == problem->pairs.at[0].name;
        for (size_t i = 0; i < leaf->contract.count; i++)
            BN_PUSH(controller->contract, leaf->contract.at[(i + safety_first) % leaf->contract.count]);
    }
}
