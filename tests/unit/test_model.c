/* Models do not change, and a host can read them. */
#include "tests/unit/random.h"

#include "src/base/text.h"
#include <epsynth/epsynth.h>

static eps_model *read_model(const char *path)
{
    eps_model *model = NULL;
    assert_int_equal(eps_model_read(&model, path, NULL), BN_OK);
    return model;
}

static bn_verdict verdict_of(bn_network *network)
{
    bn_result *result = NULL;
    assert_int_equal(bn_synthesise(&result, network, NULL, NULL), BN_OK);
    bn_verdict verdict = result->verdict;
    bn_result_free(result);
    return verdict;
}

static void explore(eps_model *model)
{
    eps_exploration *exploration = NULL;
    if (eps_model_is_diagram(model))
        assert_int_equal(eps_explore(&exploration, model,
                                     &(eps_explore_options){.buses = true, .assumptions = true}, NULL),
                         BN_OK);
    eps_exploration_free(exploration);
}

static void a_variation_is_right_whenever_it_is_made(void **state)
{
    (void)state;
    eps_model *model = read_model("models/twin.xml");
    bn_network *network = eps_model_network(model, NULL);
    explore(model);
    assert_int_equal(verdict_of(network), BN_REALIZABLE);
    assert_int_equal(eps_model_vary(model, &(eps_variation){.without = "AT", .assume = "?"}, NULL),
                     BN_ERR_INPUT);
    assert_int_equal(verdict_of(network), BN_REALIZABLE);
    assert_int_equal(eps_model_vary(model, &(eps_variation){.without = "AT"}, NULL), BN_OK);
    assert_int_equal(verdict_of(network), BN_UNREALIZABLE);
    assert_int_equal(eps_model_vary(model, &(eps_variation){.limit_failures = true}, NULL), BN_OK);

    bn_result *result = NULL;
    assert_int_equal(bn_synthesise(&result, eps_model_network(model, NULL), NULL, NULL), BN_OK);
    assert_string_equal(result->protocol->variation, "--max-failures 0 --without AT");
    bn_result_free(result);
    eps_model_free(model);
}

static void a_derived_model_stands_alone(void **state)
{
    (void)state;
    const char *paths[] = {"models/twin.xml", "models/examples/example-2.xml"};
    for (size_t i = 0; i < BN_COUNT(paths); i++) {
        eps_model *model = read_model(paths[i]), *derived = NULL;
        assert_int_equal(eps_model_derive(&derived, model, &(eps_variation){.assume = "true"}, NULL), BN_OK);
        assert_int_equal(verdict_of(eps_model_network(model, NULL)), BN_REALIZABLE);
        eps_model_free(model);
        assert_int_equal(verdict_of(eps_model_network(derived, NULL)), BN_UNREALIZABLE);
        eps_model_free(derived);
    }
}

enum { CALLS = 7 };

/* Appends what one of the calls that take a model writes. */
static void call(unsigned which, eps_model *model, bn_text *out)
{
    bn_network *network = eps_model_network(model, NULL);
    bn_synthesis_options options = {.method = which == 1 ? BN_CENTRAL : BN_AUTO, .no_goals = which == 1};
    bn_result *result = NULL;
    if (which == 2) bn_export_network(out, network, NULL);
    if (which == 3) bn_export_qdimacs(out, network, NULL);
    if (which == 4) explore(model);
    if (which == 4) eps_model_lint(model, NULL, NULL);
    if (which < 2 || which > 4) assert_int_equal(bn_synthesise(&result, network, &options, NULL), BN_OK);
    if (which < 2) bn_protocol_write(out, result->protocol, NULL);
    if (which == 5) bn_export_logic(out, BN_LOGIC_C, network, result->protocol, NULL);
    if (which == 6) eps_export_report(out, model, &(eps_report_subject){.result = result}, NULL);
    bn_text_add(out, "");
    bn_result_free(result);
}

static void an_earlier_call_changes_no_bytes(void **state)
{
    (void)state;
    const char *paths[] = {"models/twin-stuck.xml", "models/a320.xml", "models/examples/example-4.xml"};
    for (size_t i = 0; i < BN_COUNT(paths); i++) {
        eps_model *used = read_model(paths[i]);
        for (unsigned which = CALLS; which-- > 0;) {
            eps_model *fresh = read_model(paths[i]);
            bn_text first = {0}, later = {0};
            call(which, fresh, &first);
            call(which, used, &later);
            assert_string_equal(later.at, first.at);
            bn_text_free(&first);
            bn_text_free(&later);
            eps_model_free(fresh);
        }
        eps_model_free(used);
    }
}

static void expect_attribute(const eps_model *model, const char *id, const char *name, const char *value)
{
    bn_text text = {0};
    assert_int_equal(eps_part_attribute(&text, model, eps_part_find(model, id), name), value != NULL);
    if (value) assert_string_equal(text.at, value);
    bn_text_free(&text);
}

static void a_host_reads_parts_and_links(void **state)
{
    (void)state;
    static const char xml[] =
        "<eps><generator id='G' failure-rate='1e-4' label='Left'/>\n"
        "<bus id='AC' current='ac' sources='G'/><rectifier id='TR'/>"
        "<contactor id='K' from='G' to='AC' fails='both'/><wire from='AC' to='TR'/></eps>";
    eps_model *model = NULL;
    assert_int_equal(eps_model_parse(&model, "", xml, sizeof xml - 1, NULL), BN_OK);
    assert_int_equal(eps_part_count(model), 4);
    assert_string_equal(eps_part_id(model, 1), "AC");
    assert_string_equal(eps_part_kind(model, 2), "rectifier");
    assert_int_equal(eps_part_line(model, 1), 2);
    assert_int_equal(eps_part_subsystem(model, 2), 1);
    assert_null(eps_part_id(model, 4));
    expect_attribute(model, "G", "failure-rate", "0.0001");
    expect_attribute(model, "G", "label", "Left");
    expect_attribute(model, "G", "role", "main");
    expect_attribute(model, "AC", "sources", "G");
    expect_attribute(model, "K", "fails", "both");
    expect_attribute(model, "TR", "failure-rate", NULL);
    expect_attribute(model, "nothing", "id", NULL);
    assert_int_equal(eps_link_count(model), 2);
    assert_int_equal(eps_link_from(model, 1), 1);
    assert_int_equal(eps_link_to(model, 1), 2);
    assert_int_equal(eps_link_contactor(model, 0), 3);
    assert_int_equal(eps_link_contactor(model, 1), EPS_NO_PART);
    eps_model_free(model);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_variation_is_right_whenever_it_is_made),
                                       cmocka_unit_test(a_derived_model_stands_alone),
                                       cmocka_unit_test(an_earlier_call_changes_no_bytes),
                                       cmocka_unit_test(a_host_reads_parts_and_links)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
