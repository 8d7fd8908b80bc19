/* What a contract's severity asks of it, and whether it has that. */
#include "eps/analyse/study.h"

#include "src/solve/sat.h"

static const struct {
    const char *name;
    double per_hour;
} severities[] = {[EPS_MINOR] = {"minor", 1e-3},
                  [EPS_MAJOR] = {"major", 1e-5},
                  [EPS_HAZARDOUS] = {"hazardous", 1e-7},
                  [EPS_CATASTROPHIC] = {"catastrophic", 1e-9}};

const char *eps_severity_name(eps_severity severity)
{
    return severities[severity].name;
}

const char *eps_target_verdict_name(eps_target_verdict verdict)
{
    return verdict == EPS_TARGET_MET ? "met" : verdict == EPS_TARGET_MISSED ? "missed" : "unknown";
}

/* Whether one fault or none is lost. It goes by `tolerates`, which is known beyond the listed order. */
static bn_answer has_single_point(const eps_survival *survival)
{
    if (survival->tolerates >= 1 || (survival->complete && !survival->cut_sets.count)) return BN_NO;
    return survival->tolerates_exact ? BN_YES : BN_UNDECIDED;
}

void eps_target_judge(eps_risk *risk, const eps_survival *survival, eps_severity severity,
                      const eps_explore_options *options)
{
    if (severity == EPS_NO_SEVERITY) return;
    eps_target *target = &risk->target;
    bn_answer single_point = severity == EPS_CATASTROPHIC ? has_single_point(survival) : BN_NO;
    *target = (eps_target){.severity = severities[severity].name,
                           .per_hour = severities[severity].per_hour,
                           .has_chance = options->has_hours && options->hours > 0,
                           .single_point = single_point == BN_YES};
    if (target->has_chance) {
        target->low = survival->probability_low / options->hours;
        target->high = (risk->rates_missing.count ? 1 : survival->probability_high) / options->hours;
        target->exact = survival->survivable && !risk->rates_missing.count;
    }
    if (target->single_point || target->low > target->per_hour)
        target->verdict = EPS_TARGET_MISSED;
    else if (target->has_chance && !risk->rates_missing.count && target->high <= target->per_hour &&
             single_point == BN_NO)
        target->verdict = EPS_TARGET_MET;
}
