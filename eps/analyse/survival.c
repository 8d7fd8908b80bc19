/* How well one guarantee survives: exactly where the BDDs fit, and else by search, with bounds. */
#include "eps/analyse/study.h"

#include <math.h>

#define BDD_EFFORT 40000000

static int by_share(const void *left, const void *right)
{
    const eps_share *a = left, *b = right;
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

static void find_chance(eps_survival *out, const eps_study *study, bn_bdd lost)
{
    double *joint = BN_NEW(double, study->hazards.count);
    double chance = bn_chance(study->bdds, lost, &study->hazards, joint);
    out->probability_low = out->probability_high = fmin(chance, 1);
    for (size_t h = 0; h < study->hazards.count && chance > 0; h++) {
        const char *id = study->diagram->parts.at[study->hazards.at[h].owner].id;
        if (joint[h] > 0) BN_PUSH(out->shares, (eps_share){bn_copy(id), rounded(joint[h] / chance)});
    }
    if (out->shares.at) qsort(out->shares.at, out->shares.count, sizeof *out->shares.at, by_share);
    free(joint);
}

/* A cut set with nothing else failed is a loss. Every loss holds a cut set, listed or larger. */
static void bound_chance(eps_survival *out, const eps_study *study, const bn_cuts *cuts)
{
    bn_map hazard_of = {0};
    double all_sound = 1, low = 0;
    double high = cuts->unlisted == SIZE_MAX ? 0 : bn_chance_of_at_least(cuts->unlisted, &study->hazards);
    for (uint32_t h = 0; h < study->hazards.count; h++) {
        const bn_hazard *hazard = &study->hazards.at[h];
        all_sound *= hazard->sound;
        for (uint32_t way = 0; way < hazard->way_count; way++) bn_map_put(&hazard_of, hazard->ways[way], h);
    }
    BN_EACH (set, cuts->sets) {
        double together = 1;
        BN_EACH (fault, *set) {
            const bn_hazard *hazard = &study->hazards.at[bn_map_get(&hazard_of, *fault)];
            together *= hazard->fails / hazard->way_count;
        }
        low += together * all_sound;
        high += together;
    }
    out->probability_low = low;
    out->probability_high = out->rates_missing.count ? 1 : fmin(high, 1);
    bn_map_free(&hazard_of);
}

/* `in_cuts` holds the faults that are in some cut set. It is NULL where any may be. */
static void find_missing_rates(eps_survival *out, const eps_study *study, const bn_map *in_cuts)
{
    BN_EACH (hazard, study->hazards) {
        const eps_part *part = &study->diagram->parts.at[hazard->owner];
        bool matters = !in_cuts;
        for (uint32_t way = 0; way < hazard->way_count; way++)
            matters = matters || bn_map_has(in_cuts, hazard->ways[way]);
        if (matters && !part->rate.given) bn_strings_add(&out->rates_missing, part->id);
    }
}

static void report_cuts(eps_survival *out, const eps_study *study, bn_cuts *cuts)
{
    bn_sets_sort(cuts->sets.at, cuts->sets.count);
    BN_EACH (set, cuts->sets) {
        bn_scenario scenario = {0};
        bn_spell_scenario(study->network, set, &scenario);
        BN_PUSH(out->cut_sets, scenario);
    }
    out->complete = cuts->unlisted == SIZE_MAX;
    out->cut_short = cuts->unlisted <= cuts->order;
    out->complete_to = out->complete ? (long)study->faults : (long)cuts->unlisted - 1;
    out->tolerates = cuts->sets.at ? (long)cuts->sets.at[0].count - 1 : out->complete_to;
    out->tolerates_exact = cuts->sets.count || out->complete || cuts->attained;
}

/* Whether the cut sets were found too. */
static bool find_exactly(eps_survival *out, bn_cuts *cuts, bn_map *in_cuts, eps_study *study,
                         bn_lit guarantee, eps_loop *loop)
{
    bn_bdd lost = eps_study_lost(study, eps_study_survivable(study, guarantee, loop));
    bn_bdds *bdds = study->bdds;
    bn_bdd kept = bn_bdd_not(bdds, lost);
    if (bn_bdd_failed(bdds)) return false;
    out->survivable = bn_count(bdds, kept, &study->hazards);
    if (out->survivable && study->options.has_hours) find_chance(out, study, lost);
    lost = bn_bdd_and(bdds, lost, bn_bdd_of(bdds, study->network->domain));
    bn_bdd minimal = bn_minimal_sets(bdds, study->network, lost);
    if (bn_bdd_failed(bdds)) return false;
    bn_cuts_list(cuts, bdds, minimal);
    if (study->options.has_hours) bn_minimal_members(in_cuts, bdds, minimal);
    return true;
}

static void search(bn_cuts *cuts, eps_study *study, bn_lit guarantee, eps_loop *loop)
{
    bn_substitution signals = {.aig = study->network->aig};
    bn_lit formula =
        loop ? eps_study_met(study, guarantee, loop) : bn_and(signals.aig, study->safety, guarantee);
    BN_EACH (signal, study->signals) bn_bind(&signals, *signal, BN_TRUE);
    bn_cuts_search(cuts, study->network, bn_substitute(&signals, formula), &study->work);
    bn_substitution_free(&signals);
}

void eps_survival_find(eps_survival *out, eps_study *study, bn_lit guarantee, eps_loop *loop, uint64_t effort)
{
    bn_cuts cuts = {.order = study->options.order, .most = study->options.most_cut_sets};
    bn_map in_cuts = {0};
    uint64_t budget_end = bn_work_allow(&study->work, BDD_EFFORT);
    bool can_start = !bn_work_stopped(&study->work) && !(loop && loop->settles == BN_NONE);
    bool exact = can_start && find_exactly(out, &cuts, &in_cuts, study, guarantee, loop);
    study->work.budget_end = budget_end;
    if (can_start && !exact) {
        bn_work_allow(&study->work, effort);
        search(&cuts, study, guarantee, loop);
        study->work.budget_end = budget_end;
        BN_EACH (set, cuts.sets)
            BN_EACH (fault, *set) bn_map_add(&in_cuts, *fault);
    }
    if (study->options.has_hours)
        find_missing_rates(out, study, exact || cuts.unlisted == SIZE_MAX ? &in_cuts : NULL);
    if (!out->survivable && study->options.has_hours) bound_chance(out, study, &cuts);
    report_cuts(out, study, &cuts);
    bn_cuts_free(&cuts);
    bn_map_free(&in_cuts);
}

void eps_survival_free(eps_survival *survival)
{
    BN_EACH (set, survival->cut_sets) bn_strings_free(set);
    BN_EACH (share, survival->shares) free(share->id);
    BN_RELEASE(survival->cut_sets);
    BN_RELEASE(survival->shares);
    bn_strings_free(&survival->rates_missing);
    free(survival->survivable);
}
