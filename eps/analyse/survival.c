/* How well one guarantee survives: exactly where the BDDs fit, and else by search, with bounds. */
#include "eps/analyse/study.h"

#include <math.h>

#define BDD_EFFORT 40000000
#define LAST_SEARCH_SHARE 0.1 /* of the time limit, if the BDDs took it all */
#define LAST_SEARCH_SECONDS 0.3

typedef struct {
    const char *id;
    double share;
    eps_importance importance;
} contributor;

static int by_share(const void *left, const void *right)
{
    const contributor *a = left, *b = right;
    if (a->share != b->share) return a->share > b->share ? -1 : 1;
    return strcmp(a->id, b->id);
}

/* Drops the last few bits, so that equal shares tie whatever their rounding errors. */
static double rounded(double value)
{
    int exponent = 0;
    double fraction = frexp(value, &exponent);
    return ldexp(round(ldexp(fraction, 44)), exponent - 44);
}

static void find_chance(eps_survival *out, eps_risk *risk, const eps_study *study, bn_bdd lost)
{
    bn_influence *influences = BN_NEW(bn_influence, study->hazards.count);
    BN_LIST(contributor) contributors = {0};
    double chance = bn_chance(study->projector.bdds, lost, &study->hazards, influences);
    out->probability_low = out->probability_high = fmin(chance, 1);
    for (size_t h = 0; h < study->hazards.count && chance > 0; h++) {
        const bn_hazard *hazard = &study->hazards.at[h];
        eps_importance importance = {.fussell_vesely = rounded(hazard->fails * influences[h].rise / chance),
                                     .birnbaum = rounded(influences[h].rise)};
        if (influences[h].joint > 0)
            BN_PUSH(contributors, (contributor){study->diagram->parts.at[hazard->owner].id,
                                                rounded(influences[h].joint / chance), importance});
    }
    if (contributors.at) qsort(contributors.at, contributors.count, sizeof *contributors.at, by_share);
    BN_EACH (each, contributors) {
        BN_PUSH(out->shares, (eps_share){bn_copy(each->id), each->share});
        BN_PUSH(risk->importance, each->importance);
    }
    BN_RELEASE(contributors);
    free(influences);
}

static eps_cut_risk assess_cut(const eps_study *study, const bn_lits *set)
{
    eps_cut_risk cut = {.has_chance = study->options.has_hours, .chance = 1};
    size_t evident = 0;
    BN_EACH (fault, *set) {
        const bn_hazard *hazard = eps_study_hazard(study, *fault);
        const eps_part *part = &study->diagram->parts.at[hazard->owner];
        cut.has_chance = cut.has_chance && part->rate.given;
        cut.chance *= hazard->fails / hazard->way_count;
        evident += !eps_is_latent(part);
    }
    if (!cut.has_chance) cut.chance = 0;
    cut.latent = set->count > 1 && evident <= 1;
    return cut;
}

/* A cut set with nothing else failed is a loss. Every loss holds a cut set, listed or larger. */
static void bound_chance(eps_survival *out, const eps_risk *risk, const eps_study *study, const bn_cuts *cuts)
{
    double all_sound = 1, listed = 0;
    double unlisted = cuts->unlisted == SIZE_MAX ? 0 : bn_chance_of_at_least(cuts->unlisted, &study->hazards);
    BN_EACH (hazard, study->hazards) all_sound *= hazard->sound;
    BN_EACH (cut, risk->cut_sets) listed += cut->chance;
    out->probability_low = listed * all_sound;
    out->probability_high = risk->rates_missing.count ? 1 : fmin(listed + unlisted, 1);
}

/* `in_cuts` holds the faults that are in some cut set. It is NULL where any may be. */
static void find_missing_rates(eps_risk *risk, const eps_study *study, const bn_map *in_cuts)
{
    BN_EACH (hazard, study->hazards) {
        const eps_part *part = &study->diagram->parts.at[hazard->owner];
        bool matters = !in_cuts;
        for (uint32_t way = 0; way < hazard->way_count; way++)
            matters = matters || bn_map_has(in_cuts, hazard->ways[way]);
        if (matters && !part->rate.given) bn_strings_add(&risk->rates_missing, part->id);
    }
}

static void report_cuts(eps_survival *out, eps_risk *risk, const eps_study *study, bn_cuts *cuts)
{
    bn_sets_sort(cuts->sets.at, cuts->sets.count);
    BN_EACH (set, cuts->sets) {
        bn_scenario scenario = {0};
        bn_spell_scenario(study->network, set, &scenario);
        BN_PUSH(out->cut_sets, scenario);
        BN_PUSH(risk->cut_sets, assess_cut(study, set));
    }
    out->complete = cuts->unlisted == SIZE_MAX;
    out->cut_short = cuts->unlisted <= cuts->order;
    out->complete_to = out->complete ? (long)study->faults : (long)cuts->unlisted - 1;
    out->tolerates = cuts->sets.at ? (long)cuts->sets.at[0].count - 1 : out->complete_to;
    out->tolerates_exact = cuts->sets.count || out->complete || cuts->attained;
}

/* Whether the cut sets were found too. */
static bool find_exactly(eps_survival *out, eps_risk *risk, bn_cuts *cuts, bn_map *in_cuts, eps_study *study,
                         bn_bdd lost)
{
    bn_bdds *bdds = study->projector.bdds;
    bn_bdd kept = bn_bdd_not(bdds, lost);
    if (bn_bdd_failed(bdds)) return false;
    out->survivable = bn_count(bdds, kept, &study->hazards);
    if (out->survivable && study->options.has_hours) find_chance(out, risk, study, lost);
    if (bn_work_stopped(&study->work)) return false;
    bn_bdd minimal = bn_minimal_sets(bdds, study->network, lost);
    if (bn_bdd_failed(bdds)) return false;
    bn_cuts_list(cuts, bdds, minimal);
    if (study->options.has_hours) bn_minimal_members(in_cuts, bdds, minimal);
    return true;
}

/* BDDs that run out of time leave nothing, so the search then gets a moment for the smallest cut sets. */
static void search(bn_cuts *cuts, eps_study *study, bn_lit guarantee, eps_loop *loop, uint64_t effort)
{
    bn_lit formula =
        loop ? eps_study_met(study, guarantee, loop) : bn_and(study->network->aig, study->safety, guarantee);
    bn_limits moment = {.timeout =
                            fmin(LAST_SEARCH_SHARE * study->options.limits.timeout, LAST_SEARCH_SECONDS)};
    bn_work overtime, *work = study->work.timed_out && moment.timeout > 0 ? &overtime : &study->work;
    bn_work_start(&overtime, &moment);
    uint64_t budget_end = bn_work_allow(work, effort);
    bn_cuts_search(cuts, study->network, eps_study_fix_signals(study, formula), work);
    work->budget_end = budget_end;
}

void eps_survival_find(eps_survival *out, eps_risk *risk, eps_study *study, bn_lit guarantee, eps_loop *loop,
                       uint64_t effort)
{
    bn_cuts cuts = {.order = study->options.order, .most = study->options.most_cut_sets};
    bn_map in_cuts = {0};
    uint64_t budget_end = bn_work_allow(&study->work, BDD_EFFORT);
    bool can_start = !bn_work_stopped(&study->work) && !(loop && loop->settles == BN_NONE);
    bool exact =
        can_start && find_exactly(out, risk, &cuts, &in_cuts, study, eps_study_lost(study, guarantee, loop));
    study->work.budget_end = budget_end;
    if (can_start && !exact) {
        search(&cuts, study, guarantee, loop, effort);
        BN_EACH (set, cuts.sets)
            BN_EACH (fault, *set) bn_map_add(&in_cuts, *fault);
    }
    report_cuts(out, risk, study, &cuts);
    if (study->options.has_hours)
        find_missing_rates(risk, study, exact || cuts.unlisted == SIZE_MAX ? &in_cuts : NULL);
    if (!out->survivable && study->options.has_hours) bound_chance(out, risk, study, &cuts);
    bn_cuts_free(&cuts);
    bn_map_free(&in_cuts);
}

void eps_survival_free(eps_survival *survival, eps_risk *risk)
{
    BN_EACH (set, survival->cut_sets) bn_strings_free(set);
    BN_EACH (share, survival->shares) free(share->id);
    BN_RELEASE(survival->cut_sets);
    BN_RELEASE(survival->shares);
    free(survival->survivable);
    bn_strings_free(&risk->rates_missing);
    BN_RELEASE(risk->cut_sets);
    BN_RELEASE(risk->importance);
}
