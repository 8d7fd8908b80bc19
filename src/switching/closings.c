#include "src/switching/closings.h"

/* One copy of the plant after the closing serves every control, so what the solver learns does too. */
static void state_hazard(bn_closings *closings)
{
    bn_motion *motion = closings->motion;
    bn_aig *aig = motion->aig;
    bn_substitution after = {.aig = aig};
    bn_lits choices = {0};
    bn_lit possible = motion->judged;
    BN_EACH (control, closings->site->controls) {
        bn_lit closing = bn_map_get(&motion->scope->closing_of, *control);
        bn_lit due = bn_and(aig, bn_not(*control), bn_motion_command(motion, *control));
        possible = bn_and(aig, possible, bn_implies(aig, closing, due));
        bn_bind(&after, *control, bn_or(aig, *control, closing));
        BN_PUSH(choices, closing);
    }
    possible = bn_and(aig, possible, bn_atmost(aig, 1, &choices));
    BN_EACH (rule, closings->site->rules) {
        bn_lit held = motion->scope->rules.each.at[*rule].formula;
        BN_PUSH(closings->broken, bn_and(aig, held, bn_motion_breaks(motion, &after, *rule)));
    }
    closings->hazard = bn_and(aig, possible, bn_any(aig, &closings->broken));
    bn_substitution_free(&after);
    BN_RELEASE(choices);
}

void bn_closings_start(bn_closings *closings, bn_motion *motion, const bn_site *site)
{
    *closings = (bn_closings){.motion = motion, .site = site};
    state_hazard(closings);
    bn_indices_append(&closings->involved, &site->controls);
    bn_motion_add_influences(motion, &closings->involved);
    BN_EACH (control, closings->involved) {
        bn_lit late = bn_motion_late(motion, *control);
        bn_map_put(&closings->late_of, *control, late);
        closings->some_late = bn_or(motion->aig, closings->some_late, late);
    }
}

void bn_closings_free(bn_closings *closings)
{
    bn_sat_free(closings->sat);
    bn_map_free(&closings->late_of);
    BN_RELEASE(closings->broken);
    BN_RELEASE(closings->involved);
    *closings = (bn_closings){0};
}

void bn_closings_assume(const bn_closings *closings, bn_lit control, const bn_lits *after, bn_lits *out)
{
    BN_PUSH(*out, bn_map_get(&closings->motion->scope->closing_of, control));
    BN_EACH (other, *after)
        if (bn_map_has(&closings->late_of, *other))
            BN_PUSH(*out, bn_not(bn_map_get(&closings->late_of, *other)));
}

bn_answer bn_closings_solve(bn_closings *closings, const bn_lits *assumptions)
{
    bn_refutations *refutations = closings->motion->refutations;
    uint64_t question = (uint64_t)closings->hazard << 32 | assumptions->at[0];
    if (bn_refutations_cover(refutations, question, assumptions)) return BN_NO;
    if (!closings->sat) {
        closings->sat = bn_sat_new(closings->motion->aig, closings->motion->work);
        bn_sat_require(closings->sat, closings->hazard);
    }
    bn_answer answer = bn_sat_solve(closings->sat, assumptions->at, assumptions->count);
    if (answer == BN_NO) bn_refutations_add(refutations, question, closings->sat, assumptions);
    return answer;
}
