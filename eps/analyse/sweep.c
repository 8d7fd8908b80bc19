#include "src/base/memory.h"
#include "src/base/work.h"
#include <epsynth/sweep.h>

static const char *note_on(const bn_result *result, bool timed_out)
{
    if (result->verdict == BN_UNKNOWN) return timed_out ? "timed out" : "the method could not decide";
    if (result->vacuous) return "no scenario meets some contract's assumption";
    if (result->has_counterexample && result->outside_assumption) return "only safety fails";
    return NULL;
}

/* Moves the result's counterexample, if it has one, into the row. */
static void take_counterexample(eps_sweep_row *row, bn_result *result)
{
    if (!result->has_counterexample) return;
    bn_strings_free(&row->counterexample);
    row->has_counterexample = true;
    row->counterexample = result->counterexample;
    result->counterexample = (bn_scenario){0};
}

static void decide_centrally(eps_sweep_row *row, bn_network *network, bn_synthesis_options options)
{
    bn_result *result = NULL;
    options.method = BN_CENTRAL;
    if (bn_synthesise(&result, network, &options, NULL) != BN_OK) return;
    row->central = result->verdict;
    take_counterexample(row, result);
    bn_result_free(result);
}

static double seconds_so_far(bn_work *work)
{
    bn_stage stage = bn_work_enter(work, work->stage);
    return work->statistics.seconds[stage];
}

/* `spent` is the time that the result took, in seconds. */
static eps_sweep_row *row_of(bn_result *result, bn_network *network, bn_synthesis_options options,
                             double spent)
{
    bool limited = options.limits.timeout > 0, timed_out = limited && spent >= options.limits.timeout;
    eps_sweep_row *row = BN_NEW(eps_sweep_row, 1);
    row->verdict = result->verdict;
    row->central = result->verdict == BN_REALIZABLE ? BN_REALIZABLE : result->central;
    row->vacuous = result->vacuous;
    row->note = note_on(result, timed_out);
    take_counterexample(row, result);
    if (limited) options.limits.timeout -= spent;
    if (row->central == BN_UNKNOWN && !timed_out) decide_centrally(row, network, options);
    return row;
}

bn_status eps_sweep_row_find(eps_sweep_row **out, const eps_model *model, const eps_variation *variation,
                             const bn_synthesis_options *options, bn_messages *messages)
{
    bn_work work;
    bn_work_start(&work, NULL);
    bn_synthesis_options verdict_only = options ? *options : (bn_synthesis_options){0};
    verdict_only.no_goals = verdict_only.no_sensors = true;
    eps_model *varied = NULL;
    bn_result *result = NULL;
    *out = NULL;
    bn_status status = eps_model_derive(&varied, model, variation, messages);
    if (status != BN_OK) return status;
    bn_network *network = eps_model_network(varied, messages);
    status = network ? bn_synthesise(&result, network, &verdict_only, messages) : BN_ERR_INPUT;
    if (status == BN_OK) *out = row_of(result, network, verdict_only, seconds_so_far(&work));
    bn_result_free(result);
    eps_model_free(varied);
    return status;
}

const char *eps_sweep_row_verdict_name(const eps_sweep_row *row)
{
    return row->vacuous && row->verdict == BN_REALIZABLE ? "vacuous" : bn_verdict_name(row->verdict);
}

void eps_sweep_row_free(eps_sweep_row *row)
{
    if (!row) return;
    bn_strings_free(&row->counterexample);
    free(row);
}
