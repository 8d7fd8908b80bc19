/* Each contract's cut sets, its chance of loss and its target. */
#include "eps/report/data.h"
#include "src/write/json.h"
#include <epsynth/explore.h>

enum { MOST_CUT_SETS = 2000, MOST_CONTRIBUTORS = 8 };
#define DEFAULT_HOURS 1.0

static bool has_rates(const eps_diagram *diagram)
{
    BN_EACH (part, diagram->parts)
        if (part->rate.given) return true;
    return false;
}

static bool has_targets(const eps_diagram *diagram)
{
    BN_EACH (contract, diagram->contracts)
        if (contract->severity != EPS_NO_SEVERITY) return true;
    return false;
}

static json_t *extent_of(const eps_survival *found)
{
    if (found->complete)
        return json_string(found->cut_sets.count ? "The list is complete." : "There are none.");
    if (found->complete_to < 1)
        return json_string("A limit was reached, so there may be others of any order.");
    return json_sprintf("%s up to order %ld; epsynth explore can go further.",
                        found->cut_sets.count ? "The list is complete" : "There are none",
                        found->complete_to);
}

static json_t *target_of(const eps_target *target)
{
    if (!target->severity) return json_null();
    return json_pack("{ss sf ss sb}", "severity", target->severity, "perHour", target->per_hour, "verdict",
                     eps_target_verdict_name(target->verdict), "singlePoint", target->single_point);
}

static json_t *risk_of(const eps_survival *survival, const eps_risk *risk)
{
    json_t *entry =
        json_pack("{sf sf sb so so}", "low", survival->probability_low, "high", survival->probability_high,
                  "exact", survival->survivable != NULL, "ratesMissing",
                  bn_json_strings(&risk->rates_missing), "target", target_of(&risk->target));
    json_t *contributors = eps_json_array(entry, "contributors");
    for (size_t i = 0; i < survival->shares.count && i < MOST_CONTRIBUTORS; i++)
        eps_json_add(contributors, json_pack("{ss sf sf sf}", "id", survival->shares.at[i].id, "share",
                                             survival->shares.at[i].share, "fussellVesely",
                                             risk->importance.at[i].fussell_vesely, "birnbaum",
                                             risk->importance.at[i].birnbaum));
    return entry;
}

static json_t *contract_of(const eps_finding *finding, const eps_explore_options *options)
{
    json_t *entry =
        json_pack("{ss so so so}", "name", finding->name, "note", extent_of(&finding->best), "best",
                  options->has_hours ? risk_of(&finding->best, &finding->best_risk) : json_null(), "logic",
                  options->protocol ? risk_of(&finding->protocol, &finding->protocol_risk) : json_null());
    json_t *sets = eps_json_array(entry, "cutSets");
    for (size_t i = 0; i < finding->best.cut_sets.count; i++) {
        const eps_cut_risk *risk = &finding->best_risk.cut_sets.at[i];
        eps_json_add(sets, json_pack("{so so sb}", "faults", bn_json_strings(&finding->best.cut_sets.at[i]),
                                     "chance", eps_json_number_if(risk->has_chance, risk->chance), "latent",
                                     risk->latent));
    }
    return entry;
}

json_t *eps_report_assessment(const eps_report *report, const bn_limits *limits)
{
    if (!limits) return eps_json_left_out(EPS_OUT_OF_TIME);
    const eps_report_subject *subject = report->subject;
    bool chances = has_rates(report->model->diagram) || has_targets(report->model->diagram);
    eps_exploration *exploration = NULL;
    bn_messages messages = {0};
    eps_explore_options options = {.most_cut_sets = MOST_CUT_SETS,
                                   .has_hours = chances,
                                   .hours = subject->hours > 0 ? subject->hours : DEFAULT_HOURS,
                                   .signals = subject->signals,
                                   .protocol = chances ? report->protocol : NULL,
                                   .limits = *limits};
    if (eps_explore(&exploration, report->model, &options, &messages) != BN_OK)
        return eps_json_failure(&messages);
    json_t *found = json_pack("{sf}", "hours", options.hours);
    json_t *contracts = eps_json_array(found, "contracts");
    BN_EACH (finding, exploration->contracts) eps_json_add(contracts, contract_of(finding, &options));
    eps_exploration_free(exploration);
    bn_messages_free(&messages);
    return found;
}
