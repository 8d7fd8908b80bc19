/* On seeded random games, BDDs give the verdict and the lambda that the rules do, and functions that win. */
#include "tests/unit/random.h"

#include "src/synth/game/game.h"

typedef struct {
    bn_problem problem;
    bn_work work;
    bn_lits externals, inputs, controls, all;
} arena;

/* A leaf with three external inputs, two internal ones and two controls. */
static void build(arena *a)
{
    static char id[] = "x";
    bn_network *network = bn_network_new("", "");
    uint32_t parent = bn_network_add_subsystem(network, "parent"),
             leaf = bn_network_add_subsystem(network, "leaf");
    *a = (arena){.problem = {.network = network, .aig = network->aig, .work = &a->work}};
    bn_work_start(&a->work, NULL);
    for (int i = 0; i < 3; i++)
        BN_PUSH(a->externals, bn_network_add_external(network, (bn_name){.id = id}, true));
    bn_indices_append(&a->inputs, &a->externals);
    for (int i = 0; i < 2; i++) {
        BN_PUSH(a->inputs, bn_network_add_output(network, parent, (bn_name){.id = id}, BN_TRUE));
        BN_PUSH(a->controls, bn_network_add_control(network, leaf, (bn_name){.id = id}));
    }
    bn_indices_append(&a->all, &a->inputs);
    bn_indices_append(&a->all, &a->controls);
}

static bool is_possible(arena *a, bn_lit formula)
{
    return bn_satisfiable(a->problem.aig, formula, NULL, &a->work) == BN_YES;
}

static void assert_wins(arena *a, bn_game *game, bn_lit lambda)
{
    bn_lits functions = {0};
    bn_substitution commands = {.aig = a->problem.aig};
    assert_true(bn_game_win_by_bdds(game, lambda));
    bn_game_functions(game, &functions);
    for (size_t i = 0; i < functions.count; i++) bn_bind(&commands, a->controls.at[i], functions.at[i]);
    if (game->pairs.at)
        BN_LAST(game->pairs).assumption = bn_and(commands.aig, BN_LAST(game->pairs).assumption, lambda);
    assert_false(
        is_possible(a, bn_not(bn_substitute(&commands, bn_game_requirement(game, game->pairs.count)))));
    bn_substitution_free(&commands);
    BN_RELEASE(functions);
}

static void assert_lost(arena *a, const bn_game *game)
{
    bn_substitution fixed = {.aig = a->problem.aig};
    BN_EACH (input, a->inputs) bn_bind(&fixed, *input, bn_constant(bn_indices_contain(&game->lost, *input)));
    assert_false(is_possible(a, bn_substitute(&fixed, bn_game_requirement(game, game->pairs.count))));
    bn_substitution_free(&fixed);
}

static void test_bdds_agree_with_rules(void **unused)
{
    (void)unused;
    unsigned answers[2] = {0};
    arena a;
    build(&a);
    bn_aig *aig = a.problem.aig;
    for (uint64_t round = 0, seed = 1; round < 600; round++) {
        bn_game rules = {.problem = &a.problem,
                         .inputs = &a.inputs,
                         .controls = &a.controls,
                         .within = BN_TRUE},
                bdds = rules;
        bn_answer answer = BN_YES;
        for (int pairs = 0; pairs < 2 && answer == BN_YES; pairs++) {
            bn_pair pair = {.assumption = draw_formula(&seed, aig, &a.externals, 2)};
            pair.guarantee = draw_formula(&seed, aig, &a.all, 7);
            bn_lit by_rules = BN_TRUE, by_bdds = BN_TRUE;
            answer = bn_game_add(&rules, pair, round % 2 ? &by_rules : NULL);
            BN_PUSH(bdds.pairs, pair);
            assert_int_equal(bn_game_decide_by_bdds(&bdds, round % 2 ? &by_bdds : NULL), answer);
            answers[answer == BN_YES]++;
            if (answer == BN_NO && round % 2 == 0) assert_lost(&a, &bdds);
            if (answer == BN_NO) break;
            assert_false(is_possible(&a, bn_xor(aig, by_rules, by_bdds)));
            assert_wins(&a, &bdds, by_bdds);
        }
        bn_game_free(&rules);
        bn_game_free(&bdds);
    }
    assert_true(answers[0] > 100 && answers[1] > 100);
    bn_network_free(a.problem.network);
    BN_RELEASE(a.externals);
    BN_RELEASE(a.inputs);
    BN_RELEASE(a.controls);
    BN_RELEASE(a.all);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_bdds_agree_with_rules)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
