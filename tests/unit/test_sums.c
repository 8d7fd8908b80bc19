/* Weighted sums agree with arithmetic, whichever gates they get, and stay sums. */
#include "tests/unit/random.h"

#include "src/expression/amount.h"
#include "src/formula/substitute.h"
#include "src/solve/enumerate.h"
#include "src/solve/packing_methods.h"

static uint64_t draw_amount(uint64_t *seed, unsigned bits)
{
    uint64_t high = draw(seed, 1U << 28), low = draw(seed, 1U << 28);
    return (high << 28 | low) >> (56 - bits);
}

/* The bound is the total of some of the terms, or one off it. */
static bn_sum draw_sum(uint64_t *seed, bn_aig *aig, size_t count, unsigned bits, bn_lits *variables)
{
    bn_sum sum = {.at_least = draw(seed, 2), .bound = draw(seed, 2)};
    for (size_t i = 0; i < count; i++) BN_PUSH(*variables, bn_variable(aig, BN_NONE));
    BN_EACH (variable, *variables) {
        bn_lit when = draw(seed, 6) ? *variable : draw_formula(seed, aig, variables, 1 + draw(seed, 3));
        BN_PUSH(sum.terms, {draw_amount(seed, bits), when});
        if (draw(seed, 2)) sum.bound += BN_LAST(sum.terms).amount;
    }
    return sum;
}

static void assert_adds_up(uint64_t *seed, bn_aig *aig, const bn_sum *sum, bn_lit formula)
{
    bn_lits roots = {0};
    BN_EACH (term, sum->terms) BN_PUSH(roots, term->when);
    BN_PUSH(roots, formula);
    bn_tape tape;
    bn_tape_record(&tape, aig, roots.at, roots.count, NULL);
    for (int round = 0; round < 16; round++) {
        for (size_t i = 0; i < tape.variables.count; i++)
            bn_tape_set(&tape, i, draw_amount(seed, 32) << 32 | draw_amount(seed, 32));
        bn_tape_run(&tape);
        for (int lane = 0; lane < 64; lane++) {
            uint64_t total = 0;
            for (size_t i = 0; i < sum->terms.count; i++)
                total += (bn_tape_get(&tape, i) >> lane & 1) * sum->terms.at[i].amount;
            assert_int_equal(bn_tape_get(&tape, sum->terms.count) >> lane & 1,
                             sum->at_least ? total >= sum->bound : total <= sum->bound);
        }
    }
    bn_tape_free(&tape);
    BN_RELEASE(roots);
}

static void sums_add_up_before_and_after_substitution(void **state)
{
    (void)state;
    for (uint64_t round = 0; round < 300; round++) {
        uint64_t seed = round;
        bn_aig *aig = bn_aig_new();
        bn_lits variables = {0}, values = {0};
        size_t count = 1 + draw(&seed, round % 2 ? 8 : 40);
        bn_sum sum = draw_sum(&seed, aig, count, 1 + draw(&seed, round % 3 ? 10 : 52), &variables);
        bn_lit formula = bn_sum_formula(aig, &sum), instance = BN_NONE;
        assert_adds_up(&seed, aig, &sum, formula);
        bn_substitution some = {.aig = aig};
        BN_EACH (variable, variables) {
            BN_PUSH(values, draw(&seed, 4) ? bn_variable(aig, BN_NONE) : bn_constant(draw(&seed, 2)));
            bn_bind(&some, *variable, BN_LAST(values));
        }
        bn_tape tape;
        bn_tape_record(&tape, aig, &formula, 1, &variables);
        bn_tape_instantiate(&tape, aig, values.at, &instance);
        assert_int_equal(instance, bn_substitute(&some, formula));
        BN_EACH (term, sum.terms) term->when = bn_substitute(&some, term->when);
        assert_adds_up(&seed, aig, &sum, instance);
        bn_tape_free(&tape);
        bn_substitution_free(&some);
        BN_RELEASE(sum.terms);
        BN_RELEASE(variables);
        BN_RELEASE(values);
        bn_aig_free(aig);
    }
}

static void a_hundred_large_amounts_take_few_gates(void **state)
{
    (void)state;
    uint64_t seed = 1;
    bn_aig *aig = bn_aig_new();
    bn_lits variables = {0};
    bn_sum sum = draw_sum(&seed, aig, 100, 50, &variables);
    assert_non_null(bn_sum_of(aig, bn_sum_formula(aig, &sum)));
    assert_in_range(aig->nodes.count, 100, 100 * 50 * 6);
    BN_RELEASE(sum.terms);
    BN_RELEASE(variables);
    bn_aig_free(aig);
}

/* Each item is on one side or the other, as some formula of a few variables says, and there is little room.
 */
static bn_lit draw_split(uint64_t *seed, bn_aig *aig, const bn_lits *variables)
{
    bn_sum sum = {0};
    uint64_t total = 0;
    for (size_t i = 0; i < 30; i++) {
        BN_PUSH(sum.terms, {1 + draw_amount(seed, 12), draw_formula(seed, aig, variables, 3)});
        total += BN_LAST(sum.terms).amount;
    }
    sum.bound = total / 2 + draw(seed, 40);
    bn_lit split = bn_sum_formula(aig, &sum);
    sum.bound = total / 2;
    sum.at_least = draw(seed, 2);
    bn_lit enough = bn_not_if(bn_sum_formula(aig, &sum), !sum.at_least);
    BN_RELEASE(sum.terms);
    return bn_and(aig, bn_and(aig, split, enough), draw_formula(seed, aig, variables, 4));
}

static void assert_model_of(bn_aig *aig, bn_lit formula, const bn_lits *variables, const bn_lits *model)
{
    bn_substitution fixed = {.aig = aig};
    BN_EACH (variable, *variables)
        bn_bind(&fixed, *variable, bn_constant(bn_indices_contain(model, *variable)));
    assert_int_equal(bn_substitute(&fixed, formula), BN_TRUE);
    bn_substitution_free(&fixed);
}

static void packings_agree_with_enumeration(void **state)
{
    (void)state;
    size_t answers[2] = {0};
    for (uint64_t round = 0; round < 120; round++) {
        uint64_t seed = round;
        bn_aig *aig = bn_aig_new();
        bn_lits variables = {0}, model = {0};
        bn_work work;
        bn_work_start(&work, NULL);
        for (size_t i = 0; i < 10; i++) BN_PUSH(variables, bn_variable(aig, BN_NONE));
        bn_lit formula = draw_split(&seed, aig, &variables);
        bn_packing *packing = bn_packing_new(aig, formula, &work);
        bn_enumeration plan;
        bn_enumeration_plan(&plan, aig, formula, &work);
        bn_answer truth = bn_enumeration_run(&plan, NULL, &work);
        if (packing) {
            answers[truth]++;
            assert_int_equal(bn_packing_solve(packing, 200000, &model), truth);
            if (truth == BN_YES) assert_model_of(aig, formula, &variables, &model);
            if (truth == BN_YES) assert_int_equal(bn_pack_by_branching(packing), BN_YES);
        }
        bn_enumeration_free(&plan);
        bn_packing_free(packing);
        BN_RELEASE(variables);
        BN_RELEASE(model);
        bn_aig_free(aig);
    }
    assert_true(answers[BN_NO] > 10 && answers[BN_YES] > 10);
}

static void amounts_are_read_as_they_are_printed(void **state)
{
    (void)state;
    static const char *const units[] = {"", "W", "VA", "kg", "M", "MX"};
    for (uint64_t round = 0; round < 600; round++) {
        uint64_t seed = round, thousandths = draw_amount(&seed, 1 + draw(&seed, 56));
        const char *unit = units[round % BN_COUNT(units)];
        bn_text text = {0};
        bn_amount amount;
        bn_text_add_amount(&text, thousandths, unit);
        assert_ptr_equal(bn_amount_read(&amount, text.at), text.at + text.count);
        assert_null(amount.fault);
        assert_int_equal(amount.thousandths, thousandths);
        assert_string_equal(amount.unit, unit);
        bn_text_free(&text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(sums_add_up_before_and_after_substitution),
                                       cmocka_unit_test(a_hundred_large_amounts_take_few_gates),
                                       cmocka_unit_test(packings_agree_with_enumeration),
                                       cmocka_unit_test(amounts_are_read_as_they_are_printed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
