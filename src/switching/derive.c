/* Each wait is an assumption. With all of them a control has no hazard, and the assumptions that the
 * refutation needs are its list. */
#include "src/switching/derive.h"

/* In steps of work. The groups draw on the first in turn; the second keeps a hard one from starving the rest.
 */
#define SHARED_BUDGET 3000000
#define BUDGET_PER_CONTROL 10000

typedef struct {
    bn_motion *motion;
    bn_map owner; /* a control to its controller */
    /* Of the group at hand. */
    bn_closings closings;
    bn_lits candidates; /* the controls for which a wait can matter */
    bn_lits waited;     /* by candidate: it is not late */
} deriver;

static bn_answer has_hazard(deriver *d, const bn_lits *fixed, const bn_lits *waits)
{
    bn_lits assumptions = {0};
    bn_indices_append(&assumptions, fixed);
    bn_indices_append(&assumptions, waits);
    bn_answer answer = bn_sat_solve(d->closings.sat, assumptions.at, assumptions.count);
    BN_RELEASE(assumptions);
    return answer;
}

/* If `waits` leave no hazard where `fixed` holds, shrinks them until each is needed. */
static bn_answer shrink(deriver *d, const bn_lits *fixed, bn_lits *waits)
{
    bn_answer answer = has_hazard(d, fixed, waits);
    if (answer != BN_NO) return answer;
    bn_sat_keep_core(d->closings.sat, waits);
    bn_sat_minimise_core(d->closings.sat, fixed, waits);
    return BN_NO;
}

/* A wait for another controller's control costs a wire, so those are shrunk first, with all the own in force.
 * `fixed` is lent, and ends as it began. */
static bn_answer shrink_both(deriver *d, bn_lits *fixed, bn_lits *own, bn_lits *foreign)
{
    size_t given = fixed->count;
    bn_indices_append(fixed, own);
    bn_answer answer = foreign->count ? shrink(d, fixed, foreign) : BN_NO;
    fixed->count = given;
    bn_indices_append(fixed, foreign);
    if (answer == BN_NO) answer = shrink(d, fixed, own);
    fixed->count = given;
    return answer;
}

/* Returns false if the budget ran out. */
static bool derive_list(deriver *d, bn_lit control, bn_lit closing, bn_lits *after)
{
    bn_lits fixed = {0}, own = {0}, foreign = {0};
    for (size_t i = 0; i < d->candidates.count; i++) {
        bn_lit other = d->candidates.at[i];
        bn_lits *waits = bn_map_get(&d->owner, other) == bn_map_get(&d->owner, control) ? &own : &foreign;
        if (other != control && d->waited.at[i] != BN_TRUE) BN_PUSH(*waits, d->waited.at[i]);
    }
    BN_PUSH(fixed, closing);
    bn_answer answer = shrink_both(d, &fixed, &own, &foreign);
    if (answer == BN_YES) {
        /* Some hazard has no late control. The list still removes those that have one. */
        BN_PUSH(fixed, bn_not(bn_all(d->motion->aig, &d->waited)));
        answer = shrink_both(d, &fixed, &own, &foreign);
    }
    bn_map needed = {0};
    BN_EACH (wait, own) bn_map_add(&needed, *wait);
    BN_EACH (wait, foreign) bn_map_add(&needed, *wait);
    for (size_t i = 0; i < d->candidates.count; i++)
        if (bn_map_has(&needed, d->waited.at[i])) BN_PUSH(*after, d->candidates.at[i]);
    bn_map_free(&needed);
    BN_RELEASE(fixed);
    BN_RELEASE(own);
    BN_RELEASE(foreign);
    return answer == BN_NO && !bn_work_stopped(d->motion->work);
}

static void derive_group(deriver *d, const bn_switching_group *group, bn_waits *out)
{
    d->candidates.count = d->waited.count = 0;
    bn_group_support(d->motion->scope, group, &d->candidates);
    bn_motion_add_influences(d->motion, &d->candidates);
    BN_EACH (control, d->candidates) BN_PUSH(d->waited, bn_not(bn_motion_late(d->motion, *control)));
    bn_closings_start(&d->closings, d->motion, group);
    bn_wait rest = {.whole = true};
    for (size_t i = 0; i < group->controls.count; i++) {
        bn_lit control = group->controls.at[i];
        bn_wait wait = {0};
        if (rest.closes.count || !derive_list(d, control, d->closings.closing.at[i], &wait.after)) {
            BN_PUSH(rest.closes, control);
            BN_RELEASE(wait.after);
        } else if (wait.after.count) {
            BN_PUSH(wait.closes, control);
            BN_PUSH(*out, wait);
        }
    }
    if (rest.closes.count) {
        bn_indices_append(&rest.after, &d->candidates);
        BN_PUSH(*out, rest);
    }
    bn_closings_free(&d->closings);
}

void bn_derive_waits(bn_motion *motion, bn_waits *out)
{
    deriver d = {.motion = motion};
    for (uint32_t i = 0; i < motion->logic->controllers.count; i++)
        BN_EACH (step, motion->logic->controllers.at[i].steps)
            if (step->control != BN_NONE) bn_map_put(&d.owner, step->control, i);
    bn_work *work = motion->work;
    uint64_t left = SHARED_BUDGET;
    BN_EACH (group, motion->scope->groups) {
        left += BUDGET_PER_CONTROL * group->controls.count;
        uint64_t before = bn_work_spent(work), whole = bn_work_allow(work, left);
        derive_group(&d, group, out);
        uint64_t used = bn_work_spent(work) - before;
        left -= used < left ? used : left;
        work->budget_end = whole;
    }
    bn_map_free(&d.owner);
    BN_RELEASE(d.candidates);
    BN_RELEASE(d.waited);
}

void bn_waits_free(bn_waits *waits)
{
    BN_EACH (wait, *waits) {
        BN_RELEASE(wait->closes);
        BN_RELEASE(wait->after);
    }
    BN_RELEASE(*waits);
}
