#include "src/synth/game/central.h"

#include "src/synth/game/game.h"

bn_answer bn_solve_centrally(const bn_problem *problem, bn_lit within, bn_design *design, bn_lits *lost)
{
    bn_network *network = problem->network;
    bn_design own = {0};
    BN_PUSH(own, {.id = "central"});
    bn_synthesised_controller *controller = own.at;
    bn_network_list(network, BN_EXTERNAL, &controller->inputs);
    bn_network_list(network, BN_CONTROL, &controller->controls);
    bn_game game = {.problem = problem,
                    .inputs = &controller->inputs,
                    .controls = &controller->controls,
                    .within = bn_and(problem->aig, within, network->domain),
                    .apart = problem->pairs.count > BN_FEW_PAIRS};
    bn_answer answer = BN_YES;
    BN_EACH (pair, problem->pairs) {
        bn_pair flat = {pair->name, pair->assumption, bn_network_flatten(network, pair->guarantee)};
        if (answer == BN_YES) answer = bn_game_add(&game, flat, NULL);
        bn_game_set_aside(&game);
    }
    if (answer == BN_YES) answer = bn_game_join(&game);
    if (answer == BN_NO && lost) {
        lost->count = 0;
        bn_indices_append(lost, &game.lost);
    }
    if (answer == BN_YES && design && controller->controls.count) {
        bn_game_functions(&game, &controller->functions);
        BN_PUSH(*design, BN_POP(own));
    }
    bn_game_free(&game);
    bn_design_free(&own);
    return answer;
}
