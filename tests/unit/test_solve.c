/* The ways of deciding a formula agree with PicoSAT on seeded random ones. */
#include "tests/unit/random.h"

#include "src/formula/substitute.h"
#include "src/minimise/minimise.h"
#include "src/prove/counts.h"
#include "src/solve/enumerate.h"

typedef struct {
    bn_aig *aig;
    bn_lits variables;
    bn_work work;
} bench;

static bench start(size_t variables)
{
    bench b = {.aig = bn_aig_new()};
    for (size_t i = 0; i < variables; i++) BN_PUSH(b.variables, bn_variable(b.aig, BN_NONE));
    bn_work_start(&b.work, NULL);
    return b;
}

static void finish(bench *b)
{
    bn_aig_free(b->aig);
    BN_RELEASE(b->variables);
}

static bool is_possible(bench *b, bn_lit formula)
{
    bn_sat *sat = bn_sat_new(b->aig, &b->work);
    bn_answer answer = bn_sat_solve(sat, &formula, 1);
    bn_sat_free(sat);
    assert_int_not_equal(answer, BN_UNDECIDED);
    return answer == BN_YES;
}

static void assert_model(bench *b, bn_lit formula, const bn_lits *model)
{
    bn_substitution fixed = {.aig = b->aig};
    BN_EACH (variable, b->variables)
        bn_bind(&fixed, *variable, bn_constant(bn_indices_contain(model, *variable)));
    assert_int_equal(bn_substitute(&fixed, formula), BN_TRUE);
    bn_substitution_free(&fixed);
}

/* A needle: one assignment, which the count may or may not allow, hidden behind parts that cancel. */
static void test_enumeration_misses_no_scenario(void **unused)
{
    (void)unused;
    unsigned found = 0, counted = 0;
    for (uint64_t seed = 1; seed <= 200; seed++) {
        uint64_t state = seed;
        bench b = start(seed % 4 ? 30 : 12);
        bn_lits operands = {0}, model = {0};
        bn_lit needle = BN_TRUE, noise = BN_FALSE;
        /* Counts are used only on a formula of some size, and a parity of many parts cannot fold away. */
        for (int i = 0; i < 100; i++)
            noise = bn_xor(b.aig, noise, draw_formula(&state, b.aig, &b.variables, 4));
        BN_EACH (variable, b.variables) {
            bn_lit operand = bn_not_if(*variable, seed % 3 == 0 && draw(&state, 2));
            if (operands.count + 3 < b.variables.count) BN_PUSH(operands, operand);
            needle = bn_and(b.aig, needle, bn_not_if(operand, draw(&state, 10)));
        }
        bn_lit hidden = bn_xor(b.aig, noise, bn_xor(b.aig, needle, noise));
        bn_lit formula = bn_and(b.aig, bn_atmost(b.aig, 1 + draw(&state, 3), &operands), hidden);
        bn_enumeration plan;
        bn_enumeration_plan(&plan, b.aig, formula, &b.work);
        assert_true(plan.cost != UINT64_MAX);
        bool possible = bn_enumeration_run(&plan, &model, &b.work) == BN_YES;
        assert_int_equal(possible, is_possible(&b, formula));
        if (possible) assert_model(&b, formula, &model);
        found += possible;
        counted += plan.branches.count > 0;
        bn_enumeration_free(&plan);
        BN_RELEASE(operands);
        BN_RELEASE(model);
        finish(&b);
    }
    assert_in_range(found, 40, 160);
    assert_true(counted > 100);
}

static bn_lit draw_count(uint64_t *seed, bench *b, size_t most_operands)
{
    bn_lits operands = {0};
    bool negate = draw(seed, 2);
    for (size_t i = 0, count = 3 + draw(seed, most_operands - 2); i < count && b->variables.at; i++)
        BN_PUSH(operands,
                draw(seed, 12) ? bn_not_if(b->variables.at[i], negate) : draw_literal(seed, &b->variables));
    size_t bound = 1 + draw(seed, operands.count - 1);
    bn_lit count = draw(seed, 2) ? bn_atmost(b->aig, bound, &operands) : bn_atleast(b->aig, bound, &operands);
    BN_RELEASE(operands);
    return count;
}

static void test_lemmas_on_counts_always_hold(void **unused)
{
    (void)unused;
    unsigned found = 0;
    for (uint64_t seed = 1, state = 1; seed <= 1000; seed++) {
        bench b = start(8);
        bn_lit premise = draw_count(&state, &b, 8), conclusion = draw_count(&state, &b, 6);
        bn_lit lemmas = bn_count_lemmas(b.aig, &(bn_lits){&premise, 1, 1}, &(bn_lits){&conclusion, 1, 1});
        assert_false(is_possible(&b, bn_not(lemmas)));
        found += lemmas != BN_TRUE;
        finish(&b);
    }
    assert_true(found > 10);
}

static void test_minimised_formulas_keep_their_meaning(void **unused)
{
    (void)unused;
    enum { FUNCTIONS = 4 };
    for (uint64_t seed = 1, state = 1; seed <= 300; seed++) {
        bench b = start(4 + seed % 8);
        bn_lit formulas[FUNCTIONS + 1], small[FUNCTIONS];
        bn_bdd built[FUNCTIONS + 1];
        for (size_t i = 0; i <= FUNCTIONS; i++)
            formulas[i] = draw_formula(&state, b.aig, &b.variables, 1 + draw(&state, 12));
        if (seed % 2) formulas[FUNCTIONS] = BN_TRUE;
        if (seed % 5 == 0) formulas[0] = draw_count(&state, &b, b.variables.count);
        bn_bdds *bdds = bn_bdd_open(b.aig, &b.variables, 100000, &b.work);
        bn_bdd_build(bdds, formulas, FUNCTIONS + 1, built);
        bn_minimise(bdds, built, FUNCTIONS, built[FUNCTIONS], small);
        bn_bdd_close(bdds);
        for (size_t i = 0; i < FUNCTIONS; i++)
            assert_false(
                is_possible(&b, bn_and(b.aig, formulas[FUNCTIONS], bn_xor(b.aig, formulas[i], small[i]))));
        finish(&b);
    }
}

/* The formula with the cube's literals made true or, if `quantify`, with its variables quantified away. */
static bn_lit eliminate(bn_aig *aig, bn_lit formula, const bn_lits *cube, bool quantify)
{
    BN_EACH (literal, *cube) {
        bn_lit either = BN_FALSE;
        for (int flip = 0; flip <= quantify; flip++) {
            bn_substitution fixed = {.aig = aig};
            bn_bind(&fixed, bn_positive(*literal), bn_constant(bn_negated(*literal) == flip));
            either = bn_or(aig, either, bn_substitute(&fixed, formula));
            bn_substitution_free(&fixed);
        }
        formula = either;
    }
    return formula;
}

/* One session, so that nodes are collected and used again while the cache knows them. */
static void test_bdd_operations_agree_with_formulas(void **unused)
{
    (void)unused;
    bench b = start(10);
    bn_aig *aig = b.aig;
    bn_bdds *bdds = bn_bdd_open(aig, &b.variables, 100000, &b.work);
    for (uint64_t round = 0, state = 1; round < 600; round++) {
        bn_lit x[3];
        bn_bdd d[3];
        bn_lits cube = {0}, set = {0};
        for (size_t i = 0; i < 3; i++)
            x[i] = draw(&state, 10)
                       ? bn_xor(aig, draw_formula(&state, aig, &b.variables, 1 + draw(&state, 12)),
                                draw_formula(&state, aig, &b.variables, 1 + draw(&state, 12)))
                       : bn_constant(draw(&state, 2));
        BN_EACH (variable, b.variables)
            if (!draw(&state, 4)) BN_PUSH(set, *variable);
        BN_EACH (variable, set) BN_PUSH(cube, bn_not_if(*variable, draw(&state, 2)));
        bn_bdd_build(bdds, x, 3, d);
        bn_bdd over = bn_bdd_cube(bdds, &set);
        bn_lit both = bn_and(aig, x[0], x[1]), only = bn_and(aig, x[0], bn_not(x[1]));
        const struct {
            bn_bdd found;
            bn_lit expected;
        } cases[] = {
            {bn_bdd_not(bdds, d[0]), bn_not(x[0])},
            {bn_bdd_and(bdds, d[0], d[1]), both},
            {bn_bdd_and_not(bdds, d[0], d[1]), only},
            {bn_bdd_implies(bdds, d[0], d[1]), bn_not(only)},
            {bn_bdd_or(bdds, d[0], d[1]), bn_or(aig, x[0], x[1])},
            {bn_bdd_xor(bdds, d[0], d[1]), bn_xor(aig, x[0], x[1])},
            {bn_bdd_ite(bdds, d[0], d[1], d[2]), bn_ite(aig, x[0], x[1], x[2])},
            {bn_bdd_intersects(bdds, d[0], d[1]), bn_constant(is_possible(&b, both))},
            {bn_bdd_exceeds(bdds, d[0], d[1]), bn_constant(is_possible(&b, only))},
            {bn_bdd_restrict(bdds, d[0], bn_bdd_cube(bdds, &cube)), eliminate(aig, x[0], &cube, false)},
            {bn_bdd_exists(bdds, d[0], over), eliminate(aig, x[0], &set, true)},
            {bn_bdd_exists_and(bdds, d[0], d[1], over), eliminate(aig, both, &set, true)},
            {bn_bdd_forall_implies(bdds, d[0], d[1], over), bn_not(eliminate(aig, only, &set, true))}};
        for (size_t i = 0; i < BN_COUNT(cases); i++) {
            bn_lit found = BN_FALSE;
            bn_bdd_to_formulas(bdds, &cases[i].found, 1, &found);
            assert_false(is_possible(&b, bn_xor(aig, found, cases[i].expected)));
        }
        bn_bdd_release(bdds, 0, NULL, 0);
        BN_RELEASE(cube);
        BN_RELEASE(set);
    }
    assert_false(bn_bdd_failed(bdds));
    assert_true(bn_bdd_nodes_made(bdds) > 10000);
    bn_bdd_close(bdds);
    finish(&b);
}

/* Two counts over alternate variables that a last variable keeps apart: their conjunction takes hundreds of
 * thousands of steps, and makes no node. Returns the work that it cost, or UINT64_MAX if it was stopped. */
static uint64_t conjoin_disjoint_counts(uint64_t budget, double timeout)
{
    bench b = start(161);
    bn_lits halves[2] = {{0}};
    bn_lit formulas[2];
    bn_bdd built[2];
    for (size_t i = 0; i < 160 && b.variables.at; i++) BN_PUSH(halves[i % 2], b.variables.at[i]);
    bn_bdds *bdds = bn_bdd_open(b.aig, &b.variables, 1000000, &b.work);
    for (size_t i = 0; i < 2; i++) {
        formulas[i] = bn_atleast(b.aig, 40, &halves[i]);
        built[i] = bn_bdd_and(bdds, bn_bdd_of(bdds, formulas[i]),
                              bn_bdd_literal(bdds, bn_not_if(BN_LAST(b.variables), i)));
        BN_RELEASE(halves[i]);
    }
    uint64_t before = bn_work_spent(&b.work);
    bn_work_allow(&b.work, budget);
    b.work.limits.timeout = timeout;
    assert_int_equal(bn_bdd_and(bdds, built[0], built[1]), BN_BDD_FALSE);
    uint64_t cost = bn_bdd_failed(bdds) ? UINT64_MAX : bn_work_spent(&b.work) - before;
    bn_bdd_close(bdds);
    finish(&b);
    return cost;
}

static void test_an_operation_that_makes_no_nodes_can_be_stopped(void **unused)
{
    (void)unused;
    uint64_t cost = conjoin_disjoint_counts(UINT64_MAX, 0);
    assert_in_range(cost, 1000, 100000);
    assert_int_equal(conjoin_disjoint_counts(cost, 0), cost);
    assert_int_equal(conjoin_disjoint_counts(cost / 2, 0), UINT64_MAX);
    assert_int_equal(conjoin_disjoint_counts(UINT64_MAX, 1e-9), UINT64_MAX);
}

/* Every one of many cases is forbidden, or all but one. */
static void test_a_long_disjunction_misses_no_case(void **unused)
{
    (void)unused;
    enum { CASES = 300 };
    for (size_t open = 0; open <= CASES; open += CASES / 3) {
        bench b = start(2 * (size_t)CASES);
        bn_lit any = BN_FALSE, forbidden = BN_TRUE;
        bn_lits model = {0};
        for (size_t i = 0; i < CASES && b.variables.at; i++) {
            bn_lit x = b.variables.at[2 * i], y = b.variables.at[2 * i + 1];
            any = bn_or(b.aig, any, bn_and(b.aig, x, y));
            if (i != open) forbidden = bn_and(b.aig, forbidden, bn_xor(b.aig, x, y));
        }
        bn_lit formula = bn_and(b.aig, forbidden, any);
        assert_int_equal(bn_satisfiable(b.aig, formula, &model, &b.work), open < CASES ? BN_YES : BN_NO);
        if (open < CASES) assert_model(&b, formula, &model);
        BN_RELEASE(model);
        finish(&b);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_enumeration_misses_no_scenario),
                                       cmocka_unit_test(test_bdd_operations_agree_with_formulas),
                                       cmocka_unit_test(test_an_operation_that_makes_no_nodes_can_be_stopped),
                                       cmocka_unit_test(test_a_long_disjunction_misses_no_case),
                                       cmocka_unit_test(test_lemmas_on_counts_always_hold),
                                       cmocka_unit_test(test_minimised_formulas_keep_their_meaning)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
