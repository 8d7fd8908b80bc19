#include "src/base/work.h"

#include <time.h>

#define REPORT_EVERY 0.2 /* seconds */

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

const char *bn_version(void)
{
    return EPSYNTH_VERSION;
}

const char *bn_stage_name(bn_stage stage)
{
    static const char *const names[] = {"contracts", "goals", "print", "proof", "explain"};
    return stage < BN_STAGE_COUNT ? names[stage] : "";
}

void bn_work_start(bn_work *work, const bn_limits *limits)
{
    *work = (bn_work){.activity = "working", .budget_end = UINT64_MAX};
    if (limits) work->limits = *limits;
    work->started = work->stage_started = work->reported = now();
}

bn_stage bn_work_enter(bn_work *work, bn_stage stage)
{
    bn_stage left = work->stage;
    double time = now();
    work->statistics.seconds[left] += time - work->stage_started;
    work->stage_started = time;
    work->stage = stage;
    return left;
}

uint64_t bn_work_spent(const bn_work *work)
{
    return work->statistics.propagations + work->statistics.bdd_nodes + work->other_steps;
}

uint64_t bn_work_allow(bn_work *work, uint64_t steps)
{
    uint64_t old = work->budget_end, spent = bn_work_spent(work);
    if (old > spent && steps < old - spent) work->budget_end = spent + steps;
    return old;
}

double bn_work_hurry(bn_work *work, double share)
{
    double timeout = work->limits.timeout, left = timeout - (now() - work->started);
    if (left > 0) work->limits.timeout -= (1 - share) * left;
    return timeout;
}

bool bn_work_resume(bn_work *work, double timeout)
{
    bool ran_out = work->timed_out;
    if (ran_out && !work->hurried) work->hurried = work->activity;
    work->limits.timeout = timeout;
    work->timed_out = work->cancelled;
    bn_work_stopped(work);
    return ran_out;
}

bool bn_work_stopped(bn_work *work)
{
    const bn_limits *limits = &work->limits;
    if (!work->timed_out && (limits->timeout > 0 || limits->progress)) {
        double time = now();
        if (limits->timeout > 0 && time - work->started > limits->timeout) work->timed_out = true;
        if (limits->progress && time - work->reported > REPORT_EVERY) {
            work->reported = time;
            if (!limits->progress(limits->context, work->activity, time - work->started))
                work->timed_out = work->cancelled = true;
        }
    }
    return work->timed_out || bn_work_spent(work) > work->budget_end;
}
