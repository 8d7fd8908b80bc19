/* A host program that uses BuDDy itself is told so, and finds BuDDy as it left it. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <bdd.h>
#include <cmocka.h>
#include <epsynth/epsynth.h>
#include <string.h>

static bn_result *synthesise(const char *path, bn_method method)
{
    bn_messages messages = {0};
    eps_model *model = NULL;
    bn_result *result = NULL;
    assert_int_equal(eps_model_read(&model, path, &messages), BN_OK);
    bn_network *network = eps_model_network(model, &messages);
    assert_int_equal(bn_synthesise(&result, network, &(bn_synthesis_options){.method = method}, &messages),
                     BN_OK);
    eps_model_free(model);
    bn_messages_free(&messages);
    return result;
}

static bool notes_say(const bn_result *result, const char *words)
{
    for (size_t i = 0; i < result->notes.count; i++)
        if (strstr(result->notes.at[i], words)) return true;
    return false;
}

static void host_on_error(int code)
{
    fail_msg("BuDDy reports: %s", bdd_errstring(code));
}

static void host_on_collection(int before, bddGbcStat *statistics)
{
    (void)before;
    (void)statistics;
    fail_msg("%s", "the host's nodes were collected");
}

static int start_buddy(void **unused)
{
    (void)unused;
    int status = bdd_init(1000, 100);
    bdd_error_hook(host_on_error);
    bdd_gbc_hook(host_on_collection);
    return status ? status : bdd_setvarnum(3);
}

static int stop_buddy(void **unused)
{
    (void)unused;
    if (bdd_isrunning()) bdd_done();
    return 0;
}

static void test_partial_goals_name_the_host(void **unused)
{
    (void)unused;
    bn_result *result = synthesise("models/twin.xml", BN_AUTO);
    assert_int_equal(result->verdict, BN_REALIZABLE);
    assert_int_equal(result->goals, BN_GOALS_PARTIAL);
    assert_true(notes_say(result, "all scenarios need BuDDy, which the host program is using"));
    assert_false(notes_say(result, "cost too much"));
    bn_result_free(result);

    bdd_done();
    result = synthesise("models/twin.xml", BN_AUTO);
    assert_int_equal(result->goals, BN_GOALS_ALL);
    assert_false(notes_say(result, "BuDDy"));
    bn_result_free(result);
}

static void test_an_unknown_names_the_host(void **unused)
{
    (void)unused;
    bn_result *result = synthesise("models/twin.xml", BN_REFINED);
    assert_int_equal(result->verdict, BN_UNKNOWN);
    assert_true(notes_say(result, "The host program is using BuDDy"));
    bn_result_free(result);
}

static void test_the_host_keeps_its_state_and_hooks(void **unused)
{
    (void)unused;
    BDD both = bdd_addref(bdd_and(bdd_ithvar(0), bdd_ithvar(2)));
    bddStat before, after;
    bdd_stats(&before);
    for (bn_method method = BN_AUTO; method < BN_METHOD_COUNT; method++) {
        bn_result *result = synthesise("models/twin.xml", method);
        assert_int_not_equal(result->verdict, BN_UNREALIZABLE);
        bn_result_free(result);
    }
    assert_true(bdd_isrunning());
    bdd_stats(&after);
    assert_int_equal(after.produced, before.produced);
    assert_int_equal(after.nodenum, before.nodenum);
    assert_int_equal(after.maxnodenum, before.maxnodenum);
    assert_int_equal(after.varnum, before.varnum);
    assert_int_equal(bdd_and(bdd_ithvar(2), bdd_ithvar(0)), both);
    assert_true(bdd_error_hook(NULL) == host_on_error);
    assert_true(bdd_gbc_hook(NULL) == host_on_collection);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(test_partial_goals_name_the_host, start_buddy, stop_buddy),
        cmocka_unit_test_setup_teardown(test_an_unknown_names_the_host, start_buddy, stop_buddy),
        cmocka_unit_test_setup_teardown(test_the_host_keeps_its_state_and_hooks, start_buddy, stop_buddy)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
