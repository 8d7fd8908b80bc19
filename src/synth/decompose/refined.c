/* The steps of the refined method. Projection forgets how one subsystem's faults limit another's, as under
 * "any two failures". So here lambda may speak of the leaf's external inputs too, and the rest must guarantee
 * it only where the global assumption holds. This is sound, but not complete. */
#include "src/synth/decompose/steps.h"

#include "src/minimise/minimise.h"
#include "src/model/sensors.h"

#define MAX_CASES 12

/* The guarantee as a conjunction of cases, each "in these scenarios, the outputs must be such". It is exact
 * within `care`, which is over the external inputs. BN_NONE if the cases are too many. */
static bn_lit split_into_cases(bn_bdds *bdds, bn_bdd guarantee, bn_bdd care, const bn_network *network)
{
    bn_lits externals = {0}, outputs = {0};
    bool one_parent = true; /* otherwise the parts of a case may go to different subsystems */
    BN_EACH (lit, *bn_bdd_order(bdds)) {
        const bn_var *variable = bn_var_of(network, *lit);
        bn_lits *into = bn_is_given(network, *lit) ? &externals : &outputs;
        BN_PUSH(*into, *lit);
        if (into == &outputs && !bn_owns(network, variable->subsystem, outputs.at[0])) one_parent = false;
    }
    bn_aig *aig = bn_bdd_aig(bdds);
    bn_bdd all_outputs = bn_bdd_cube(bdds, &outputs), all_externals = bn_bdd_cube(bdds, &externals),
           left = care;
    BN_RELEASE(externals);
    BN_RELEASE(outputs);
    bn_bdd scenarios[MAX_CASES], allowed[MAX_CASES];
    size_t count = 0;
    for (; left != BN_BDD_FALSE && count < MAX_CASES; count++) {
        bn_bdd allowed_here =
            bn_bdd_exists_and(bdds, guarantee, bn_bdd_pick(bdds, left, all_externals), all_externals);
        allowed[count] = allowed_here;
        scenarios[count] = bn_bdd_forall_implies(bdds, guarantee, allowed_here, all_outputs);
        left = bn_bdd_and(bdds, left,
                          bn_bdd_exists(bdds, bn_bdd_xor(bdds, guarantee, allowed_here), all_outputs));
    }
    if (left != BN_BDD_FALSE || bn_bdd_failed(bdds)) return BN_NONE;
    bn_lit when[MAX_CASES], what[MAX_CASES], cases = BN_TRUE;
    bn_lits parts = {0};
    bn_minimise(bdds, scenarios, count, care, when);
    if (bn_bdd_failed(bdds)) return BN_NONE;
    bn_minimise(bdds, allowed, count, BN_BDD_TRUE, what);
    for (size_t i = 0; i < count; i++) {
        parts.count = 0;
        if (one_parent)
            BN_PUSH(parts, what[i]);
        else
            bn_conjuncts(aig, what[i], &parts);
        BN_EACH (part, parts) cases = bn_and(aig, cases, bn_implies(aig, when[i], *part));
    }
    BN_RELEASE(parts);
    return cases;
}

/* The formula with the outputs of subsystems that have no controls replaced by their definitions. Such a
 * subsystem has no choice, so a share of a guarantee would only hide what it does from the others. */
static bn_lit without_passive_outputs(bn_network *network, bn_lit formula)
{
    bn_lits support = {0};
    for (bool changed = true; changed;) {
        bn_substitution defined = {.aig = network->aig};
        support.count = 0;
        bn_support(network->aig, &formula, 1, &support);
        BN_EACH (lit, support) {
            const bn_var *variable = bn_var_of(network, *lit);
            if (variable->role != BN_OUTPUT || bn_is_given(network, *lit)) continue;
            const bn_subsystem *owner = &network->subsystems.at[variable->subsystem];
            if (!owner->controls.count && !owner->is_shared) bn_bind(&defined, *lit, variable->definition);
        }
        changed = defined.image.count;
        if (changed) formula = bn_substitute(&defined, formula);
        bn_substitution_free(&defined);
    }
    BN_RELEASE(support);
    return formula;
}

/* "The assumption implies the condition", for all values of the external inputs that are hidden from the
 * subsystems that can affect the condition. BN_NONE if the BDD session fails. */
static bn_lit guarantee_under_assumption(const bn_problem *problem, const bn_factors *assumption,
                                         bn_lit condition)
{
    const bn_network *network = problem->network;
    bn_aig *aig = problem->aig;
    condition = without_passive_outputs(problem->network, condition);
    if (bn_is_constant(condition)) return condition;
    bn_lits kept = {0}, related = {0}, hidden = {0};
    bn_support(aig, &condition, 1, &kept);
    uint32_t end = 0; /* the subsystems from here on cannot affect the condition */
    BN_EACH (lit, kept)
        if (!bn_is_given(network, *lit) && bn_var_of(network, *lit)->subsystem >= end)
            end = bn_var_of(network, *lit)->subsystem + 1;
    bn_lit assumed = bn_factors_touching(assumption, aig, &kept);
    BN_EACH (lit, kept)
        if (bn_is_given(network, *lit) && bn_first_reader(network, *lit) >= end) BN_PUSH(hidden, *lit);
    bn_support(aig, &assumed, 1, &related);
    BN_EACH (lit, related)
        if (bn_first_reader(network, *lit) < end) BN_PUSH(kept, *lit);
    bool exact = true; /* a weaker assumption only asks more of the rest */
    bn_lit formulas[] = {bn_project(problem, assumed, &kept, &exact), condition, bn_all(aig, &hidden)};
    bn_bdd built[BN_COUNT(formulas)];
    bn_bdds *bdds = bn_problem_bdds(problem, formulas, BN_COUNT(formulas));
    bn_bdd_build(bdds, formulas, BN_COUNT(formulas), built);
    bn_bdd guarantee = bn_bdd_forall_implies(bdds, built[0], built[1], built[2]);
    bn_bdd care = bn_bdd_exists(bdds, built[0], built[2]);
    bn_lit cases = split_into_cases(bdds, guarantee, care, network);
    BN_RELEASE(kept);
    BN_RELEASE(related);
    BN_RELEASE(hidden);
    if (cases == BN_NONE && !bn_bdd_failed(bdds)) bn_minimise(bdds, &guarantee, 1, care, &cases);
    bn_bdd_close(bdds);
    return cases;
}

/* A local guarantee speaks of all that the leaf sets or reads, its internal inputs too. */
static bool is_local(const bn_network *network, uint32_t leaf, bn_lit variable)
{
    return bn_owns(network, leaf, variable) || bn_reads(network, leaf, variable);
}

/* Whether the leaf can neither affect the formula nor read all of it. */
static bool is_beyond_leaf(const bn_network *network, uint32_t leaf, bn_lit formula)
{
    bn_lits support = {0};
    bool affects = false, reads_all = true;
    bn_support(network->aig, &formula, 1, &support);
    BN_EACH (variable, support) {
        affects = affects || bn_owns(network, leaf, *variable);
        reads_all = reads_all && bn_reads(network, leaf, *variable);
    }
    BN_RELEASE(support);
    return !affects && !reads_all;
}

/* Line 4. The conjuncts that are beyond the leaf go to the rest in every distribution. */
static bool distribute_guarantee(const bn_problem *problem, uint32_t leaf, const bn_factors *assumption,
                                 const bn_lits *conjuncts, bn_distributions *out)
{
    bn_distributor distributor = bn_distributor_start(problem, leaf, is_local);
    bn_lit beyond = BN_TRUE;
    BN_EACH (conjunct, *conjuncts) {
        if (is_beyond_leaf(problem->network, leaf, *conjunct))
            beyond = bn_and(problem->aig, beyond, *conjunct);
        else
            bn_distributor_add(&distributor, *conjunct);
    }
    bool whole = bn_distributor_finish(&distributor, out);
    beyond = guarantee_under_assumption(problem, assumption, beyond);
    if (beyond == BN_NONE) out->count = 0;
    BN_EACH (distribution, *out) distribution->rest = bn_and(problem->aig, distribution->rest, beyond);
    return whole;
}

/* Line 6. Lambda is the winning region, over all the leaf's inputs: the leaf wins wherever it can. */
static bn_answer assume_winning_region(bn_game *game, bn_pair contract, bn_lit *lambda)
{
    *lambda = contract.guarantee == BN_TRUE ? BN_TRUE : bn_game_winning_region(game, contract);
    if (*lambda == BN_NONE) return BN_UNDECIDED;
    contract.assumption = bn_and(game->problem->aig, contract.assumption, *lambda);
    return bn_game_add(game, contract, NULL);
}

const bn_steps bn_refined_steps = {.distribute_guarantee = distribute_guarantee,
                                   .find_least_restrictive_assumption = assume_winning_region,
                                   .lambda_as_guarantee = guarantee_under_assumption};
