/* One controller against its environment: for all inputs, there are controls that meet the pairs.
 *
 * It asks for a scenario that no rule covers yet, solves for a setting, and adds the rule "wherever this
 * setting wins, use it". The rules form a decision list. */
#ifndef BN_GAME_H
#define BN_GAME_H

#include "src/synth/problem/problem.h"

typedef struct {
    bn_lit guard;
    bn_lits setting; /* for each control, over the inputs; mostly constants */
} bn_decision;
typedef BN_LIST(bn_decision) bn_decisions;
void bn_decisions_free(bn_decisions *decisions);

/* Start it with the first four members. */
typedef struct {
    const bn_problem *problem;
    const bn_lits *inputs, *controls;
    bn_lit within;          /* only these scenarios matter */
    bn_pairs pairs;         /* won so far */
    bn_decisions decisions; /* a later one goes before an earlier one */
    bn_lits lost; /* after BN_NO without lambda: the true inputs of a scenario that no setting wins */
    /* Each pair costs as much as all before it. So where there are many, set `apart`, call bn_game_set_aside
     * after adding each, and then bn_game_join. A pair is then weighed against safety alone, and only for its
     * lambda. */
    bool apart;
    bn_lits aside;
    size_t safety_decisions;
} bn_game;

#define BN_FEW_PAIRS 8

/* The game of a subsystem's controller, with no pairs yet. */
bn_game bn_game_of_subsystem(const bn_problem *problem, const bn_subsystem *subsystem);
/* Adds a pair, over inputs and controls, and extends the controller to meet it with the earlier ones. If
 * `lambda` is not NULL, the assumption is narrowed to *lambda, the least restrictive one on the internal
 * inputs; BN_NO if that is false. */
bn_answer bn_game_add(bn_game *game, bn_pair pair, bn_lit *lambda);
/* These two do nothing unless the game is `apart`. The second extends the controller to every pair at once.
 */
void bn_game_set_aside(bn_game *game);
bn_answer bn_game_join(bn_game *game);
/* The formula that each of the first `pairs` assumptions implies its guarantee. */
bn_lit bn_game_requirement(const bn_game *game, size_t pairs);
/* The inputs at which some setting meets a further pair's guarantee and keeps the game's pairs. It is exact
 * wherever that pair's assumption holds. BN_NONE if the BDD session fails. */
bn_lit bn_game_winning_region(const bn_game *game, bn_pair pair);
/* Answers for the last pair as bn_game_add does, but by BDDs, and with no rules. */
bn_answer bn_game_decide_by_bdds(bn_game *game, bn_lit *lambda);
/* After BN_YES from that, replaces the decision list by one rule whose setting is a function for each
 * control. False, and no change, if the BDD session fails. */
bool bn_game_win_by_bdds(bn_game *game, bn_lit lambda);
/* Appends the function of each control. */
void bn_game_functions(const bn_game *game, bn_lits *functions);
void bn_game_free(bn_game *game);

/* Puts the decisions, the first one first, ahead of the functions. */
void bn_decisions_prepend(bn_aig *aig, const bn_decisions *decisions, bn_lits *functions);

#endif
