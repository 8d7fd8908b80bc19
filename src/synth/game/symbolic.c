/* A game by BDDs. Where nearly every scenario needs a setting of its own, no short decision list exists, yet
 * small functions may. */
#include "src/minimise/minimise.h"
#include "src/synth/game/game.h"
#include "src/synth/game/narrow.h"

bn_lit bn_game_requirement(const bn_game *game, size_t pairs)
{
    bn_aig *aig = game->problem->aig;
    bn_lit met = BN_TRUE;
    for (size_t i = 0; i < pairs; i++)
        met = bn_and(aig, met, bn_implies(aig, game->pairs.at[i].assumption, game->pairs.at[i].guarantee));
    return met;
}

bn_answer bn_game_decide_by_bdds(bn_game *game, bn_lit *lambda)
{
    bn_aig *aig = game->problem->aig;
    bn_pair pair = BN_LAST(game->pairs);
    bn_lit externals = BN_TRUE;
    BN_EACH (input, *game->inputs)
        if (bn_var_of(game->problem->network, *input)->role == BN_EXTERNAL)
            externals = bn_and(aig, externals, *input);
    bn_lit formulas[] = {bn_and(aig, bn_game_requirement(game, game->pairs.count - 1), pair.guarantee),
                         bn_and(aig, game->within, pair.assumption), bn_all(aig, game->controls), externals};
    bn_bdd built[BN_COUNT(formulas)];
    bn_bdds *bdds = bn_problem_bdds(game->problem, formulas, BN_COUNT(formulas));
    bn_bdd_build(bdds, formulas, BN_COUNT(formulas), built);
    bn_bdd lost = bn_bdd_and_not(bdds, built[1], bn_bdd_exists(bdds, built[0], built[2]));
    bn_bdd safe = bn_bdd_not(bdds, bn_bdd_exists(bdds, lost, built[3]));
    bn_answer answer = bn_bdd_failed(bdds)                                      ? BN_UNDECIDED
                       : (lambda ? safe != BN_BDD_FALSE : lost == BN_BDD_FALSE) ? BN_YES
                                                                                : BN_NO;
    if (answer == BN_NO) bn_bdd_model(bdds, lost, &game->lost);
    if (answer == BN_YES && lambda) bn_minimise(bdds, &safe, 1, BN_BDD_TRUE, lambda);
    bn_bdd_close(bdds);
    return answer;
}

bool bn_game_win_by_bdds(bn_game *game, bn_lit lambda)
{
    bn_aig *aig = game->problem->aig;
    bn_pair pair = BN_LAST(game->pairs);
    bn_lit met = bn_and(aig, bn_game_requirement(game, game->pairs.count - 1),
                        bn_implies(aig, bn_and(aig, pair.assumption, lambda), pair.guarantee));
    bn_unit unit = {.inputs = *game->inputs, .controls = *game->controls};
    bn_indices_append(&unit.functions, game->controls);
    if (!bn_meet_everywhere(game->problem, &unit, bn_implies(aig, game->within, met), &(bn_lits){0},
                            SIZE_MAX)) {
        BN_RELEASE(unit.functions);
        return false;
    }
    bn_decisions_free(&game->decisions);
    BN_PUSH(game->decisions, {BN_TRUE, unit.functions});
    return true;
}
