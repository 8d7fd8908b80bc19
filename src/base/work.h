/* The clock, the budget and the counters of one long computation. */
#ifndef BN_WORK_H
#define BN_WORK_H

#include <epsynth/base.h>

typedef struct {
    bn_limits limits;
    bn_statistics statistics;
    const char *activity; /* shown as progress */
    /* Work stops once bn_work_spent passes this. It is not time, so that results repeat. */
    uint64_t budget_end;
    uint64_t other_steps; /* work outside the solvers, in units of about one propagation */
    bool timed_out;
    bool cancelled;      /* by the progress callback, which sets timed_out too */
    const char *hurried; /* the first activity that was cut short to keep time back, or NULL */
    bool host_has_buddy; /* a BDD session failed because the host program is using BuDDy */
    bn_stage stage;
    double started, stage_started, reported;
} bn_work;

void bn_work_start(bn_work *work, const bn_limits *limits); /* limits may be NULL */
/* Begins a stage, and returns the one that ends, to which the time so far is added. */
bn_stage bn_work_enter(bn_work *work, bn_stage stage);
uint64_t bn_work_spent(const bn_work *work); /* in steps: propagations, BDD nodes and the other steps */
/* Allows at most `steps` more. Returns the old budget_end, for the caller to put back. */
uint64_t bn_work_allow(bn_work *work, uint64_t steps);
/* Keeps time back: allows only this share of what is left. Returns the old timeout for bn_work_resume, after
 * which the work goes on even if that share ran out. */
double bn_work_hurry(bn_work *work, double share);
/* Returns whether time had run out. */
bool bn_work_resume(bn_work *work, double timeout);
/* Whether time or budget has run out. Reports progress, so call it often. */
bool bn_work_stopped(bn_work *work);

#endif
