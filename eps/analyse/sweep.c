#include "src/base/memory.h"
#include "src/base/work.h"
#include <epsynth/sweep.h>

#define NO_TIME_LEFT 1e-9 /* 0 would mean no limit */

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

/* The work's limits, less the time that it has taken. */
static bn_limits limits_left(bn_work *work)
{
    bn_limits left = work->limits;
    bn_stage stage = bn_work_enter(work, work->stage);
    double spent = work->statistics.seconds[stage];
    if (left.timeout > 0) left.timeout = left.timeout > spent ? left.timeout - spent : NO_TIME_LEFT;
    return left;
}

static eps_sweep_row *row_of(bn_result *result, bn_network *network, bn_synthesis_options options,
                             bn_work *work)
{
    bool timed_out = bn_work_stopped(work);
    eps_sweep_row *row = BN_NEW(eps_sweep_row, 1);
    row->verdict = result->verdict;
    row->central = result->verdict == BN_REALIZABLE ? BN_REALIZABLE : result->central;
    row->vacuous = result->vacuous;
    row->note = note_on(result, timed_out);
    take_counterexample(row, result);
    options.limits = limits_left(work);
    if (row->central == BN_UNKNOWN && !timed_out) decide_centrally(row, network, options);
    return row;
}

bn_status eps_sweep_row_explore(eps_sweep_row **out, const eps_model *model, const eps_variation *variation,
                                const bn_synthesis_options *options, const eps_explore_options *explore,
                                bn_messages *messages)
{
    bn_synthesis_options verdict_only = options ? *options : (bn_synthesis_options){0};
    verdict_only.no_goals = verdict_only.no_sensors = true;
    bn_work work;
    bn_work_start(&work, &verdict_only.limits);
    eps_model *varied = NULL;
    bn_result *result = NULL;
    eps_sweep_row *row = NULL;
    *out = NULL;
    bn_status status = eps_model_derive(&varied, model, variation, messages);
    if (status != BN_OK) return status;
    bn_network *network = eps_model_network(varied, messages);
    verdict_only.limits = limits_left(&work);
    status = network ? bn_synthesise(&result, network, &verdict_only, messages) : BN_ERR_INPUT;
    if (status == BN_OK) row = row_of(result, network, verdict_only, &work);
    if (row && explore) {
        eps_explore_options in_time = *explore;
        in_time.limits = limits_left(&work);
        status = eps_explore(&row->exploration, varied, &in_time, messages);
    }
    if (status == BN_OK)
        *out = row;
    else
        eps_sweep_row_free(row);
    bn_result_free(result);
    eps_model_free(varied);
    return status;
}

bn_status eps_sweep_row_find(eps_sweep_row **out, const eps_model *model, const eps_variation *variation,
                             const bn_synthesis_options *options, bn_messages *messages)
{
    return eps_sweep_row_explore(out, model, variation, options, NULL, messages);
}

const char *eps_sweep_row_verdict_name(const eps_sweep_row *row)
{
    return row->vacuous && row->verdict == BN_REALIZABLE ? "vacuous" : bn_verdict_name(row->verdict);
}

void eps_sweep_row_free(eps_sweep_row *row)
{
    if (!row) return;
    bn_strings_free(&row->counterexample);
    eps_exploration_free(row->exploration);
    free(row);
}
