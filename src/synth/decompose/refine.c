#include "src/synth/decompose/refine.h"

#include "src/minimise/minimise.h"

#define MAX_DEMANDS 12

/* The need as rules "in these scenarios, the outputs must be such", each a conjunct. The scenarios are over
 * the external inputs, as `care` is. BN_NONE if the rules are too many. */
static bn_lit list_demands(bn_bdds *bdds, bn_bdd need, bn_bdd care, const bn_network *network)
{
    bn_lits externals = {0}, outputs = {0};
    bool one_parent = true; /* otherwise the parts of a demand may go to different subsystems */
    BN_EACH (lit, *bn_bdd_order(bdds)) {
        const bn_var *variable = bn_var_of(network, *lit);
        bn_lits *into = variable->role == BN_EXTERNAL ? &externals : &outputs;
        BN_PUSH(*into, *lit);
        if (into == &outputs && !bn_owns(network, variable->subsystem, outputs.at[0])) one_parent = false;
    }
    bn_aig *aig = bn_bdd_aig(bdds);
    bn_bdd all_outputs = bn_bdd_cube(bdds, &outputs), all_externals = bn_bdd_cube(bdds, &externals),
           left = care;
    BN_RELEASE(externals);
    BN_RELEASE(outputs);
    bn_bdd conditions[MAX_DEMANDS], demands[MAX_DEMANDS];
    size_t count = 0;
    for (; left != BN_BDD_FALSE && count < MAX_DEMANDS; count++) {
        bn_bdd demand = bn_bdd_exists_and(bdds, need, bn_bdd_pick(bdds, left, all_externals), all_externals);
        demands[count] = demand;
        conditions[count] = bn_bdd_forall_implies(bdds, need, demand, all_outputs);
        left = bn_bdd_and(bdds, left, bn_bdd_exists(bdds, bn_bdd_xor(bdds, need, demand), all_outputs));
    }
    if (left != BN_BDD_FALSE || bn_bdd_failed(bdds)) return BN_NONE;
    bn_lit when[MAX_DEMANDS], what[MAX_DEMANDS], rules = BN_TRUE;
    bn_lits parts = {0};
    bn_minimise(bdds, conditions, count, care, when);
    if (bn_bdd_failed(bdds)) return BN_NONE;
    bn_minimise(bdds, demands, count, BN_BDD_TRUE, what);
    for (size_t i = 0; i < count; i++) {
        parts.count = 0;
        if (one_parent)
            BN_PUSH(parts, what[i]);
        else
            bn_conjuncts(aig, what[i], &parts);
        BN_EACH (part, parts) rules = bn_and(aig, rules, bn_implies(aig, when[i], *part));
    }
    BN_RELEASE(parts);
    return rules;
}

bn_lit bn_pass_up(const bn_problem *problem, const bn_factors *assumption, bn_lit need)
{
    const bn_network *network = problem->network;
    bn_aig *aig = problem->aig;
    if (bn_is_constant(need)) return need;
    bn_lits kept = {0}, related = {0}, hidden = {0};
    bn_support(aig, &need, 1, &kept);
    uint32_t above = 0; /* the subsystems from here on cannot affect the need */
    BN_EACH (lit, kept)
        if (bn_var_of(network, *lit)->role != BN_EXTERNAL && bn_var_of(network, *lit)->subsystem >= above)
            above = bn_var_of(network, *lit)->subsystem + 1;
    bn_lit assumed = bn_factors_touching(assumption, aig, &kept);
    BN_EACH (lit, kept)
        if (bn_var_of(network, *lit)->role == BN_EXTERNAL && bn_var_of(network, *lit)->readers.at[0] >= above)
            BN_PUSH(hidden, *lit);
    bn_support(aig, &assumed, 1, &related);
    BN_EACH (lit, related)
        if (bn_var_of(network, *lit)->readers.at[0] < above) BN_PUSH(kept, *lit);
    bool exact = true; /* a weaker assumption only asks more of the rest */
    bn_lit formulas[] = {bn_project(problem, assumed, &kept, &exact), need, bn_all(aig, &hidden)};
    bn_bdd built[BN_COUNT(formulas)];
    bn_bdds *bdds = bn_problem_bdds(problem, formulas, BN_COUNT(formulas));
    bn_bdd_build(bdds, formulas, BN_COUNT(formulas), built);
    bn_bdd passed = bn_bdd_forall_implies(bdds, built[0], built[1], built[2]);
    bn_bdd care = bn_bdd_exists(bdds, built[0], built[2]);
    bn_lit rules = list_demands(bdds, passed, care, network);
    BN_RELEASE(kept);
    BN_RELEASE(related);
    BN_RELEASE(hidden);
    if (rules == BN_NONE && !bn_bdd_failed(bdds)) bn_minimise(bdds, &passed, 1, care, &rules);
    bn_bdd_close(bdds);
    return rules;
}
