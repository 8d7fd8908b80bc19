#include "src/switching/motion.h"

#include "src/model/loop.h"

void bn_motion_start(bn_motion *motion, const bn_switching_scope *scope, const bn_logic *logic, bn_work *work)
{
    bn_network *network = scope->network;
    bn_aig *aig = network->aig;
    *motion = (bn_motion){.scope = scope, .logic = logic, .aig = aig, .work = work};
    bn_round round = bn_round_of(logic);
    BN_EACH (turn, round)
        for (size_t i = 0; i < turn->controls.count; i++)
            bn_map_put(&motion->command_of, turn->controls.at[i], turn->commands.at[i]);
    bn_round_free(&round);
    bn_lit settles = bn_loop_settle_from_cold(logic, &motion->settled, work);
    bn_lit required = bn_and(aig, network->domain, bn_network_covered(network));
    motion->judged = settles == BN_NONE ? BN_NONE : bn_and(aig, required, settles);
}

void bn_motion_free(bn_motion *motion)
{
    bn_map_free(&motion->command_of);
    bn_substitution_free(&motion->settled);
}

static bn_lit command_of(const bn_motion *motion, bn_lit control)
{
    return bn_map_get(&motion->command_of, control);
}

static bn_lit can_move(const bn_motion *motion, bn_lit control)
{
    return bn_not(bn_map_get(&motion->scope->rules.stuck, control));
}

bn_lit bn_motion_late(const bn_motion *motion, bn_lit control)
{
    bn_lit must_open = bn_and(motion->aig, can_move(motion, control), bn_not(command_of(motion, control)));
    return bn_and(motion->aig, control, must_open);
}

bn_lit bn_motion_misplaced(bn_motion *motion, bn_lit control)
{
    bn_lit differs = bn_xor(motion->aig, control, bn_substitute(&motion->settled, control));
    return bn_and(motion->aig, can_move(motion, control), differs);
}

void bn_motion_add_influences(const bn_motion *motion, bn_lits *controls)
{
    bn_map seen = {0};
    bn_lits cone = {0};
    bn_indices_sort_unique(controls);
    BN_EACH (control, *controls) bn_map_add(&seen, bn_node(*control));
    for (size_t i = 0; i < controls->count; i++) {
        bn_lit command = command_of(motion, controls->at[i]);
        cone.count = 0;
        bn_cone(motion->aig, &command, 1, &seen, &cone);
        BN_EACH (lit, cone) {
            bn_map_add(&seen, bn_node(*lit));
            if (bn_map_has(&motion->command_of, *lit)) BN_PUSH(*controls, *lit);
        }
    }
    bn_indices_sort_unique(controls);
    bn_map_free(&seen);
    BN_RELEASE(cone);
}

/* Where the rule holds in the settled state, but not with the positions replaced. */
static bn_lit broken_by(bn_motion *motion, bn_substitution *positions, bn_lit rule)
{
    bn_lit kept = bn_substitute(&motion->settled, rule);
    return bn_and(motion->aig, kept, bn_not(bn_substitute(positions, rule)));
}

bn_answer bn_commands_can_break(bn_motion *motion, const bn_switching_group *group)
{
    bn_indices rules = {0};
    bn_lits support = {0};
    bn_substitution obeyed = {.aig = motion->aig};
    bn_lit broken = BN_FALSE;
    bn_group_rules(motion->scope, group, &rules);
    bn_group_support(motion->scope, group, &support);
    BN_EACH (control, support) bn_bind(&obeyed, *control, command_of(motion, *control));
    BN_EACH (rule, rules)
        broken = bn_or(motion->aig, broken,
                       broken_by(motion, &obeyed, motion->scope->rules.each.at[*rule].formula));
    bn_substitution_free(&obeyed);
    BN_RELEASE(support);
    BN_RELEASE(rules);
    return bn_satisfiable(motion->aig, bn_and(motion->aig, motion->judged, broken), NULL, motion->work);
}

/* One copy of the plant after the closing serves every control, so what the solver learns does too. */
void bn_closings_start(bn_closings *closings, bn_motion *motion, const bn_switching_group *group)
{
    bn_aig *aig = motion->aig;
    bn_substitution after = {.aig = aig};
    bn_lit possible = motion->judged;
    *closings = (bn_closings){.sat = bn_sat_new(aig, motion->work)};
    BN_EACH (control, group->controls) {
        bn_lit closing = bn_variable(aig, BN_NONE);
        bn_lit due = bn_and(aig, bn_not(*control), command_of(motion, *control));
        possible = bn_and(aig, possible, bn_implies(aig, closing, due));
        bn_bind(&after, *control, bn_or(aig, *control, closing));
        BN_PUSH(closings->closing, closing);
    }
    possible = bn_and(aig, possible, bn_atmost(aig, 1, &closings->closing));
    bn_group_rules(motion->scope, group, &closings->rules);
    BN_EACH (rule, closings->rules) {
        bn_lit held = motion->scope->rules.each.at[*rule].formula;
        BN_PUSH(closings->broken, bn_and(aig, held, broken_by(motion, &after, held)));
    }
    closings->requirement = bn_and(aig, possible, bn_any(aig, &closings->broken));
    bn_sat_require(closings->sat, closings->requirement);
    bn_substitution_free(&after);
}

void bn_closings_free(bn_closings *closings)
{
    bn_sat_free(closings->sat);
    BN_RELEASE(closings->closing);
    BN_RELEASE(closings->rules);
    BN_RELEASE(closings->broken);
}
