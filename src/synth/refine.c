#include "src/synth/refine.h"

#include "src/minimise/minimise.h"

static bn_lit finish(bn_bdds *bdds, bn_bdd f, bn_bdd care)
{
    bn_lit formula = BN_NONE;
    if (!bn_bdd_failed(bdds)) bn_minimise(bdds, &f, 1, care, &formula);
    bn_bdd_close(bdds);
    return formula;
}

bn_lit bn_winnable(const bn_game *game, bn_pair pair)
{
    bn_aig *aig = game->problem->aig;
    bn_lit met = pair.guarantee;
    BN_EACH (earlier, game->pairs)
        met = bn_and(aig, met, bn_implies(aig, earlier->assumption, earlier->guarantee));
    bn_lit formulas[] = {met, bn_and(aig, game->within, pair.assumption), bn_all(aig, game->controls)};
    bn_bdd built[BN_COUNT(formulas)];
    bn_bdds *bdds = bn_problem_bdds(game->problem, formulas, BN_COUNT(formulas));
    bn_bdd_build(bdds, formulas, BN_COUNT(formulas), built);
    return finish(bdds, bn_bdd_exists_and(bdds, built[0], built[1], built[2]), built[1]);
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
    BN_RELEASE(kept);
    BN_RELEASE(related);
    BN_RELEASE(hidden);
    return finish(bdds, passed, bn_bdd_exists(bdds, built[0], built[2]));
}
