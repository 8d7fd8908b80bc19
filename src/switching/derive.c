/* A control's list is a least cover of its known hazards. The solver looks for one that the list leaves,
 * which joins them, until there is none. So the list is enough, and each id in it has a hazard that no other
 * removes. */
#include "src/switching/derive.h"

#include "src/switching/sample.h"

/* In steps of work. The second grows as the controls take their turns, so a hard site cannot starve the rest.
 */
#define SHARED_BUDGET 3000000
#define BUDGET_PER_CONTROL 5000
#define FIRST_TURN_BUDGET 750000
#define MANY_TURNS 8
#define LEAST_STEPS_PER_GATE 5 /* for one control */

typedef struct {
    bn_closings closings; /* from the turn of its first control to that of its last */
    bn_sampler *sampler;
    size_t turns_left;
    uint64_t spent; /* in the turns so far */
    bool sampled, too_costly;
    bn_lit hopeless; /* the last control to have a hazard here in which none is late */
} site_state;

typedef struct {
    bn_motion *motion;
    const bn_network *network;
    site_state *sites;
    /* By variable of the network. */
    bn_indices *sites_of;
    bn_evidence *evidence;
    bn_map own; /* the set of the controls of the controller at hand */
} deriver;

static uint32_t index_of(const deriver *d, bn_lit control)
{
    return bn_tag(d->network->aig, control);
}

/* Later turns gain from what the solver has learnt, but seldom cost under half as much as the first ones. */
static uint64_t least_cost_of_turn(const site_state *site)
{
    size_t taken = site->closings.site->controls.count - site->turns_left;
    uint64_t by_size = LEAST_STEPS_PER_GATE * bn_sampler_gates(site->sampler);
    uint64_t by_history = taken < 2 ? 0 : site->spent / taken / 2;
    return by_size > by_history ? by_size : by_history;
}

/* Starts and samples the control's sites. Returns false if the turns that they have left cannot be within the
 * budget, so that it is not spent in vain. */
static bool open_sites(deriver *d, const bn_indices *sites)
{
    bn_work *work = d->motion->work;
    uint64_t least = 0;
    BN_EACH (index, *sites)
        if (d->sites[*index].too_costly) return false;
    BN_EACH (index, *sites) {
        site_state *site = &d->sites[*index];
        if (!site->sampler) {
            bn_closings_start(&site->closings, d->motion, &d->motion->scope->sites.at[*index]);
            site->sampler = bn_sampler_new(&site->closings, d->evidence);
        }
        least += least_cost_of_turn(site) * site->turns_left;
        site->too_costly = bn_work_spent(work) + least > work->budget_end;
        if (site->too_costly) return false;
    }
    BN_EACH (index, *sites) {
        site_state *site = &d->sites[*index];
        if (!site->sampled) bn_sample_anywhere(site->sampler);
        site->sampled = true;
    }
    return true;
}

/* Whether the list leaves a hazard at the site, which is then added to the evidence. A hazard with no late
 * control is beyond any list, so after the first of those only the others are looked for. */
static bn_answer find_hazard(site_state *site, bn_lit control, const bn_lits *after)
{
    bn_lits assumptions = {0};
    bn_closings_assume(&site->closings, control, after, &assumptions);
    if (site->hopeless == control) BN_PUSH(assumptions, site->closings.some_late);
    bn_answer answer = bn_closings_solve(&site->closings, &assumptions);
    if (answer == BN_YES && !bn_sample_from_model(site->sampler, control)) site->hopeless = control;
    if (answer == BN_UNDECIDED) site->too_costly = true;
    BN_RELEASE(assumptions);
    return answer;
}

/* Whether this is the first of many turns at some site. If that one is dear, the site will not get through.
 */
static bool starts_many_turns(const deriver *d, const bn_indices *sites)
{
    BN_EACH (index, *sites)
        if (!d->sites[*index].sampler && d->sites[*index].turns_left >= MANY_TURNS) return true;
    return false;
}

/* Returns false if the budget ran out. The caller frees *after in any case. */
static bool derive_list(deriver *d, bn_lit control, bn_lits *after)
{
    const bn_indices *sites = &d->sites_of[index_of(d, control)];
    const bn_evidence *evidence = &d->evidence[index_of(d, control)];
    bool first = starts_many_turns(d, sites);
    if (!open_sites(d, sites)) return false;
    if (first) bn_work_allow(d->motion->work, FIRST_TURN_BUDGET); /* until the turn ends */
    bn_evidence_cover(evidence, &d->own, after);
    /* A new list may lack an id of the old one, so it goes round all the sites again. */
    for (size_t i = 0, safe = 0; safe < sites->count;) {
        bn_answer answer = find_hazard(&d->sites[sites->at[i]], control, after);
        if (answer == BN_UNDECIDED) return false;
        if (answer == BN_YES) bn_evidence_cover(evidence, &d->own, after);
        if (answer == BN_NO) i = (i + 1) % sites->count;
        safe = answer == BN_NO ? safe + 1 : 0;
    }
    return true;
}

static void end_turn(deriver *d, bn_lit control, uint64_t spent)
{
    const bn_indices *sites = &d->sites_of[index_of(d, control)];
    BN_EACH (index, *sites) {
        site_state *site = &d->sites[*index];
        site->spent += spent / sites->count;
        if (--site->turns_left) continue;
        bn_sampler_free(site->sampler);
        bn_closings_free(&site->closings);
    }
}

/* Everything for which one of these controls could need to wait. */
static bn_wait whole_wait(const deriver *d, bn_lits closes)
{
    bn_wait wait = {.closes = closes, .whole = true};
    bn_map taken = {0};
    BN_EACH (control, closes)
        BN_EACH (site, d->sites_of[index_of(d, *control)])
            if (bn_map_add(&taken, *site))
                bn_indices_append(&wait.after, &d->motion->scope->sites.at[*site].controls);
    bn_motion_add_influences(d->motion, &wait.after);
    bn_map_free(&taken);
    return wait;
}

/* `budget_end` is moved on for each control. */
static void derive_controller(deriver *d, const bn_bound_controller *controller, uint64_t *budget_end,
                              bn_waits *out)
{
    bn_work *work = d->motion->work;
    bn_lits unfinished = {0};
    BN_EACH (step, controller->steps)
        if (step->control != BN_NONE) bn_map_add(&d->own, step->control);
    BN_EACH (step, controller->steps) {
        if (step->control == BN_NONE || !d->sites_of[index_of(d, step->control)].count) continue;
        *budget_end += BUDGET_PER_CONTROL;
        uint64_t spent = bn_work_spent(work), left = *budget_end > spent ? *budget_end - spent : 0;
        uint64_t whole = bn_work_allow(work, left);
        bn_wait wait = {0};
        bool finished = *budget_end > spent && derive_list(d, step->control, &wait.after);
        work->budget_end = whole;
        end_turn(d, step->control, bn_work_spent(work) - spent);
        if (!finished) BN_PUSH(unfinished, step->control);
        if (finished && wait.after.count) {
            BN_PUSH(wait.closes, step->control);
            BN_PUSH(*out, wait);
        } else {
            BN_RELEASE(wait.after);
        }
    }
    if (unfinished.count) BN_PUSH(*out, whole_wait(d, unfinished));
    bn_map_free(&d->own);
}

void bn_derive_waits(bn_motion *motion, bn_waits *out)
{
    const bn_logic *logic = motion->logic;
    size_t variables = logic->network->variables.count;
    deriver d = {.motion = motion,
                 .network = logic->network,
                 .sites = BN_NEW(site_state, motion->scope->sites.count),
                 .sites_of = BN_NEW(bn_indices, variables),
                 .evidence = BN_NEW(bn_evidence, variables)};
    for (uint32_t i = 0; i < motion->scope->sites.count; i++) {
        BN_EACH (control, motion->scope->sites.at[i].controls) BN_PUSH(d.sites_of[index_of(&d, *control)], i);
        d.sites[i].turns_left = motion->scope->sites.at[i].controls.count;
    }
    uint64_t budget_end = bn_work_spent(motion->work) + SHARED_BUDGET;
    BN_EACH (controller, logic->controllers) derive_controller(&d, controller, &budget_end, out);
    for (size_t i = 0; i < variables; i++) {
        BN_RELEASE(d.sites_of[i]);
        bn_evidence_free(&d.evidence[i]);
    }
    free(d.sites);
    free(d.sites_of);
    free(d.evidence);
}

void bn_waits_free(bn_waits *waits)
{
    BN_EACH (wait, *waits) {
        BN_RELEASE(wait->closes);
        BN_RELEASE(wait->after);
    }
    BN_RELEASE(*waits);
}
