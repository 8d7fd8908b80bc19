/* Algorithm 1 of Sahin and Ozay, Distributed_Synthesis(S, C), with the paper's line numbers. Read from
 * distributed_synthesis, at the end.
 *
 * The paper has one contract C = [A, G]. We have several such pairs, so lines 3 and 4, and lines 6 to 8, run
 * for each pair in turn, and a distribution is one for each pair. */
#include "src/synth/decompose/algorithm.h"

#include "src/synth/decompose/decomposition.h"

#define STEPS_PER_DISTRIBUTION                                                                               \
    100 /* of work, so that a budget also ends a search whose games are trivial                              \
         */

/* Line 1. */
static bool is_empty(const bn_decomposition *d)
{
    return d->remaining == 0;
}

/* Line 2. Subsystems are listed upstream first, so the last that remains is a leaf. */
static bn_leaf *pick_leaf(bn_decomposition *d)
{
    bn_leaf *leaf = &d->leaves[d->remaining - 1];
    bn_decomposition_list_pairs(d, leaf);
    leaf->in_loop = false;
    leaf->trail_mark = d->trail.count;
    return leaf;
}

/* Line 3: the local assumption is A projected onto the leaf's external inputs. A never changes, so this is
 * done once. */
static void project_assumption(bn_decomposition *d, const bn_leaf *leaf, bn_local_pair *local)
{
    uint64_t key = (uint64_t)leaf->index << 32 | local->index;
    if (!bn_map_has(&d->projections, key))
        bn_map_put(
            &d->projections, key,
            bn_project_assumption(d->problem, &d->assumptions[local->index], leaf->index, &d->exhaustive));
    local->assumption = bn_map_get(&d->projections, key);
}

/* Line 4: Gamma, the maximal distributions of G between the leaf and the rest. */
static void distribute_guarantee(bn_decomposition *d, const bn_leaf *leaf, bn_local_pair *local)
{
    if (!d->steps->distribute_guarantee(d->problem, leaf->index, &d->assumptions[local->index],
                                        &local->conjuncts, &local->distributions))
        d->exhaustive = false;
}

/* Moves to the next combination of one distribution for each pair. False after the last. */
static bool advance(bn_local_pair *pairs, size_t count)
{
    for (size_t pair = count; pair-- > 0;) {
        if (++pairs[pair].chosen < pairs[pair].distributions.count) return true;
        pairs[pair].chosen = 0;
    }
    return false;
}

/* Line 5: takes the next gamma in Gamma, and undoes what the last one added to G. False if none is left. */
static bool next_distribution(bn_decomposition *d, bn_leaf *leaf)
{
    bn_work *work = d->problem->work;
    if (leaf->in_loop && (bn_work_stopped(work) || !advance(leaf->pairs.at, leaf->pairs.count))) return false;
    leaf->in_loop = true;
    bn_decomposition_undo(d, leaf);
    work->statistics.distributions++;
    work->other_steps += STEPS_PER_DISTRIBUTION;
    return true;
}

/* Whether the pair is safety, and required under an assumption of its own. Its lambda may then ask more of
 * the parent than some scenario needs, which the proof of the completeness theorem does not cover. */
static bool is_scoped_safety(const bn_problem *problem, size_t pair)
{
    return pair == 0 && problem->has_safety_pair && problem->network->safety_scope != BN_TRUE;
}

/* Line 6: lambda, the least restrictive assumption on the leaf's internal inputs that makes its local
 * contract realizable. The controller grows in `game`. BN_FALSE also if the game is undecided. */
static bn_lit find_least_restrictive_assumption(bn_decomposition *d, bn_leaf *leaf,
                                                const bn_local_pair *local, bn_game *game)
{
    const bn_problem *problem = d->problem;
    size_t pair = local->index;
    bn_distribution gamma = local->distributions.at[local->chosen];
    bn_lit guarantee = bn_and(problem->aig, gamma.uncoupled, gamma.local), lambda = BN_TRUE;
    bn_pair contract = {problem->pairs.at[pair].name, local->assumption,
                        bn_network_expand(problem->network, leaf->index, guarantee)};
    /* A root has no internal inputs to restrict. */
    bn_answer answer = leaf->subsystem->parents.count
                           ? d->steps->find_least_restrictive_assumption(game, contract, &lambda)
                           : bn_game_add(game, contract, NULL);
    if (answer == BN_UNDECIDED || (lambda != BN_TRUE && is_scoped_safety(problem, pair)))
        d->exhaustive = false;
    if (answer != BN_YES) return BN_FALSE;
    if (guarantee != BN_TRUE)
        BN_PUSH(leaf->contract, {contract.name, BN_LAST(game->pairs).assumption, guarantee});
    return lambda;
}

/* Line 8: C' = [A, the rest's part of gamma and lambda]. False if the rest plainly cannot guarantee that. */
static bool update_contract(bn_decomposition *d, const bn_leaf *leaf, const bn_local_pair *local,
                            bn_lit lambda)
{
    size_t pair = local->index;
    return bn_decomposition_require(d, pair, local->distributions.at[local->chosen].rest, leaf->index) &&
           bn_decomposition_require(d, pair,
                                    d->steps->lambda_as_guarantee(d->problem, &d->assumptions[pair], lambda),
                                    leaf->index);
}

/* Line 9: S' = delete(S, leaf). */
static void delete_leaf(bn_decomposition *d)
{
    d->remaining--;
}

/* Undoes the last line 9, and returns that leaf. NULL if nothing is deleted. */
static bn_leaf *restore_leaf(bn_decomposition *d)
{
    return d->remaining < d->problem->network->subsystems.count ? &d->leaves[d->remaining++] : NULL;
}

/* Lines 3 and 4. False if there is no distribution. Neither line needs the other, but their order numbers the
 * gates that they make, and so picks among equally right protocols. */
static bool find_local_contracts(bn_decomposition *d, bn_leaf *leaf)
{
    BN_EACH (local, leaf->pairs) {
        distribute_guarantee(d, leaf, local); /* line 4 */
        project_assumption(d, leaf, local);   /* line 3 */
        if (!local->distributions.count || bn_work_stopped(d->problem->work)) return false;
    }
    return true;
}

/* Lines 6 to 8. The paper's line 7 gives up on all distributions, in error; ours fails this one alone. */
static bool try_distribution(bn_decomposition *d, bn_leaf *leaf, bool apart)
{
    bn_game game = bn_game_of_subsystem(d->problem, leaf->subsystem);
    bool found = true;
    game.apart = apart;
    for (size_t i = 0; found && i < leaf->pairs.count; i++) {
        bn_lit lambda = find_least_restrictive_assumption(d, leaf, &leaf->pairs.at[i], &game); /* line 6 */
        found = lambda != BN_FALSE &&                                                          /* line 7 */
                update_contract(d, leaf, &leaf->pairs.at[i], lambda);                          /* line 8 */
        bn_game_set_aside(&game);
    }
    found = found && bn_game_join(&game) == BN_YES;
    if (found) bn_game_functions(&game, &leaf->functions);
    bn_game_free(&game);
    return found;
}

/* Many pairs are first taken apart. If one controller then meets them all, no lambda needed the earlier
 * pairs. */
static bool try_pairs(bn_decomposition *d, bn_leaf *leaf)
{
    if (leaf->pairs.count > BN_FEW_PAIRS) {
        if (try_distribution(d, leaf, true)) return true;
        if (!leaf->subsystem->parents.count) return false;
        bn_decomposition_undo(d, leaf);
    }
    return try_distribution(d, leaf, false);
}

/* The loop of line 5, from where it last stopped, until the leaf has a controller. False if it ends with
 * none. */
static bool find_controller(bn_decomposition *d, bn_leaf *leaf)
{
    bool found = false;
    while (!found && next_distribution(d, leaf)) /* line 5 */
        found = try_pairs(d, leaf);              /* lines 6 to 8 */
    return found;
}

/* Networks have thousands of subsystems, so the recursive call of line 10 is the next round of a loop, and
 * each deleted leaf keeps the variables of its call. */
static bool distributed_synthesis(bn_decomposition *d)
{
    while (!is_empty(d)) { /* line 1 */
        if (bn_work_stopped(d->problem->work)) return false;
        bn_leaf *leaf = pick_leaf(d);                 /* line 2 */
        bool found = find_local_contracts(d, leaf) && /* lines 3 and 4 */
                     find_controller(d, leaf);        /* lines 5 to 8 */
        while (!found) {
            leaf = restore_leaf(d);           /* line 12: return False to the caller, */
            if (!leaf) return false;          /* if there is one, */
            found = find_controller(d, leaf); /* which goes on with its line 5 */
        }
        delete_leaf(d); /* line 9; line 10 is the next round */
    }
    return true; /* line 1, and line 11 of every caller */
}

bn_answer bn_decompose(const bn_problem *problem, const bn_steps *steps, bn_design *design)
{
    bn_decomposition d;
    bool found = bn_decomposition_start(&d, problem, steps) && distributed_synthesis(&d);
    bn_answer answer = found                                             ? BN_YES
                       : d.exhaustive && !bn_work_stopped(problem->work) ? BN_NO
                                                                         : BN_UNDECIDED;
    if (found) bn_decomposition_collect(&d, design);
    bn_decomposition_free(&d);
    return answer;
}
