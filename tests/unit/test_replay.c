/* The simulator catches a fault in the encoder, which synthesis and the proof would both believe. */
#include "tests/unit/random.h"

#include "eps/encode/reach.h"
#include <epsynth/epsynth.h>

#include <string.h>

static enum { SOUND, BLIND_TO_PARALLELING, SEES_PARALLELING_EVERYWHERE } fault;

static bn_lit faulty_meet(eps_reach *reach, const bn_indices *vertices, const bn_lits *seeds)
{
    if (fault == SOUND) return eps_reach_meet(reach, vertices, seeds);
    return fault == BLIND_TO_PARALLELING ? BN_FALSE : bn_all(reach->aig, seeds);
}

/* This copy of the plant's encoding takes the place of the library's. */
#define eps_reach_meet faulty_meet
#include "eps/encode/plant.c" /* NOLINT(bugprone-suspicious-include) */

static void expect(bn_status status, bn_messages *messages, const char *complaint)
{
    assert_int_equal(status, fault == SOUND ? BN_OK : BN_ERR_INTERNAL);
    if (fault != SOUND) assert_non_null(strstr(messages->at[0].text, complaint));
    bn_messages_free(messages);
}

static void verify_twin(const char *path, const char *complaint)
{
    bn_messages messages = {0};
    eps_model *model = NULL;
    bn_protocol *protocol = NULL;
    bn_proof *proof = NULL;
    assert_int_equal(eps_model_read(&model, "models/twin.xml", NULL), BN_OK);
    assert_int_equal(bn_protocol_read(&protocol, path, NULL), BN_OK);
    expect(bn_verify(&proof, eps_model_network(model, NULL), protocol, NULL, &messages), &messages,
           complaint);
    bn_proof_free(proof);
    bn_protocol_free(protocol);
    eps_model_free(model);
}

static void a_wrong_protocol_is_not_delivered(void **state)
{
    (void)state;
    for (fault = SOUND; fault <= BLIND_TO_PARALLELING; fault++) {
        bn_messages messages = {0};
        eps_model *model = NULL;
        bn_result *result = NULL;
        bn_synthesis_options options = {.no_goals = true};
        assert_int_equal(eps_model_read(&model, "models/twin.xml", NULL), BN_OK);
        expect(bn_synthesise(&result, eps_model_network(model, NULL), &options, &messages), &messages,
               "the simulator disagrees with the proof: it finds 'not paralleled(G1, G2)' broken");
        assert_true((result != NULL) == (fault == SOUND));
        bn_result_free(result);
        eps_model_free(model);
    }
}

static void a_wrong_holds_is_caught(void **state)
{
    (void)state;
    for (fault = SOUND; fault <= BLIND_TO_PARALLELING; fault++)
        verify_twin("models/twin.paralleling.protocol.xml", "it finds 'not paralleled(G1, G2)' broken");
}

static void a_wrong_counterexample_is_caught(void **state)
{
    (void)state;
    for (fault = SOUND; fault <= SEES_PARALLELING_EVERYWHERE; fault += SEES_PARALLELING_EVERYWHERE)
        verify_twin("models/twin.protocol.xml", "it does not see 'not paralleled(G1, G2)' broken");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_wrong_protocol_is_not_delivered),
                                       cmocka_unit_test(a_wrong_holds_is_caught),
                                       cmocka_unit_test(a_wrong_counterexample_is_caught)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
