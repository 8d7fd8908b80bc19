/* From a method to a verdict: decide, then deliver or explain. */
#include "src/synth/attempt.h"

bn_status bn_synthesise(bn_result **out, bn_network *network, const bn_synthesis_options *options,
                        bn_messages *messages)
{
    static const bn_synthesis_options defaults;
    bn_attempt a = {.options = options ? options : &defaults, .result = BN_NEW(bn_result, 1)};
    bn_result *result = a.result;
    bn_work work;
    bn_work_start(&work, &a.options->limits);
    network = bn_network_working_copy(network);
    bn_problem_start(&a.problem, network, &work, messages);
    result->vacuous = a.problem.vacuous;
    a.gates = network->aig->nodes.count;
    if (!a.options->no_goals) bn_network_need_goals(network);
    a.goals = !a.options->no_goals && network->goals.count;

    bn_decide(&a);
    bn_status status = result->verdict == BN_REALIZABLE ? bn_deliver(&a, messages) : BN_OK;
    if (result->verdict == BN_UNREALIZABLE) bn_explain(&a);
    if (result->verdict != BN_REALIZABLE && result->central == BN_REALIZABLE)
        bn_strings_add(&result->notes, "One central controller that reads everything would do.");
    if (work.host_has_buddy) bn_strings_add(&result->notes, BN_HOST_HAS_BUDDY_NOTE);
    if (work.hurried && (work.hurried != work.activity || !work.timed_out))
        BN_PUSH(result->notes, bn_format("Time ran short during %s.", work.hurried));
    if (work.timed_out) BN_PUSH(result->notes, bn_format("Time ran out during %s.", work.activity));
    bn_work_enter(&work, work.stage);
    result->statistics = work.statistics;

    bn_design_free(&a.design);
    bn_scenarios_free(&a.witnesses);
    bn_scenarios_free(&a.alike);
    bn_problem_free(&a.problem);
    BN_RELEASE(a.lost);
    if (status != BN_OK) bn_result_free(result);
    *out = status == BN_OK ? result : NULL;
    bn_network_free(network);
    return status;
}
