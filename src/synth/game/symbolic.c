/* A game by BDDs. Where nearly every scenario needs a setting of its own, no short decision list exists, yet
 * small functions may. */
#include "src/minimise/minimise.h"
#include "src/model/sensors.h"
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

/* The game for one pair, in a BDD session that the caller closes. */
typedef struct {
    bn_bdds *bdds;
    bn_bdd met;                 /* the pair's guarantee, and the earlier pairs */
    bn_bdd assumed;             /* the inputs at which that must be met */
    bn_bdd controls, externals; /* sets of variables, to quantify */
} symbolic_game;

/* `externals` is the conjunction of the external inputs that the caller will quantify. */
static symbolic_game open_game(const bn_game *game, size_t earlier_pairs, bn_pair pair, bn_lit externals)
{
    bn_aig *aig = game->problem->aig;
    bn_lit formulas[] = {bn_and(aig, bn_game_requirement(game, earlier_pairs), pair.guarantee),
                         bn_and(aig, game->within, pair.assumption), bn_all(aig, game->controls), externals};
    bn_bdd built[BN_COUNT(formulas)];
    bn_bdds *bdds = bn_problem_bdds(game->problem, formulas, BN_COUNT(formulas));
    bn_bdd_build(bdds, formulas, BN_COUNT(formulas), built);
    return (symbolic_game){bdds, built[0], built[1], built[2], built[3]};
}

bn_lit bn_game_winning_region(const bn_game *game, bn_pair pair)
{
    symbolic_game g = open_game(game, game->pairs.count, pair, BN_TRUE);
    bn_bdd won = bn_bdd_exists_and(g.bdds, g.met, g.assumed, g.controls);
    bn_lit region = BN_NONE;
    if (!bn_bdd_failed(g.bdds)) bn_minimise(g.bdds, &won, 1, g.assumed, &region);
    bn_bdd_close(g.bdds);
    return region;
}

bn_answer bn_game_decide_by_bdds(bn_game *game, bn_lit *lambda)
{
    bn_lit externals = BN_TRUE;
    BN_EACH (input, *game->inputs)
        if (bn_is_given(game->problem->network, *input))
            externals = bn_and(game->problem->aig, externals, *input);
    symbolic_game g = open_game(game, game->pairs.count - 1, BN_LAST(game->pairs), externals);
    bn_bdds *bdds = g.bdds;
    bn_bdd lost = bn_bdd_and_not(bdds, g.assumed, bn_bdd_exists(bdds, g.met, g.controls));
    bn_bdd never_lost = bn_bdd_not(bdds, bn_bdd_exists(bdds, lost, g.externals));
    bn_answer answer = bn_bdd_failed(bdds)                                            ? BN_UNDECIDED
                       : (lambda ? never_lost != BN_BDD_FALSE : lost == BN_BDD_FALSE) ? BN_YES
                                                                                      : BN_NO;
    if (answer == BN_NO) bn_bdd_model(bdds, lost, &game->lost);
    if (answer == BN_YES && lambda) bn_minimise(bdds, &never_lost, 1, BN_BDD_TRUE, lambda);
    bn_bdd_close(bdds);
    return answer;
}

bool bn_game_win_by_bdds(bn_game *game, bn_lit lambda)
{
    bn_aig *aig = game->problem->aig;
    bn_pair pair = BN_LAST(game->pairs);
    bn_lit met = bn_and(aig, bn_game_requirement(game, game->pairs.count - 1),
                        bn_implies(aig, bn_and(aig, pair.assumption, lambda), pair.guarantee));
    bn_synthesised_controller controller = {.inputs = *game->inputs, .controls = *game->controls};
    bn_indices_append(&controller.functions, game->controls);
    if (bn_meet_by_bdds(game->problem, &controller, bn_implies(aig, game->within, met), &(bn_local_goals){0},
                        SIZE_MAX) != BN_NARROWED) {
        BN_RELEASE(controller.functions);
        return false;
    }
    bn_decisions_free(&game->decisions);
    BN_PUSH(game->decisions, {BN_TRUE, controller.functions});
    return true;
}
