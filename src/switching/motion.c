#include "src/switching/motion.h"

#include "src/model/loop.h"

void bn_motion_start(bn_motion *motion, const bn_switching_scope *scope, const bn_logic *logic,
                     bn_refutations *refutations, bn_work *work)
{
    bn_network *network = scope->network;
    bn_aig *aig = network->aig;
    *motion =
        (bn_motion){.scope = scope, .logic = logic, .aig = aig, .work = work, .refutations = refutations};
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

bn_lit bn_motion_command(const bn_motion *motion, bn_lit control)
{
    return bn_map_get(&motion->command_of, control);
}

static bn_lit can_move(const bn_motion *motion, bn_lit control)
{
    return bn_not(bn_map_get(&motion->scope->rules.stuck, control));
}

bn_lit bn_motion_late(const bn_motion *motion, bn_lit control)
{
    bn_lit must_open =
        bn_and(motion->aig, can_move(motion, control), bn_not(bn_motion_command(motion, control)));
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
        bn_lit command = bn_motion_command(motion, controls->at[i]);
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

bn_lit bn_motion_breaks(bn_motion *motion, bn_substitution *positions, uint32_t rule)
{
    bn_lit formula = motion->scope->rules.each.at[rule].formula;
    bn_lit kept = bn_substitute(&motion->settled, formula);
    return bn_and(motion->aig, kept, bn_not(bn_substitute(positions, formula)));
}

bn_answer bn_commands_can_break(bn_motion *motion, const bn_site *site)
{
    bn_substitution obeyed = {.aig = motion->aig};
    bn_lit broken = BN_FALSE;
    BN_EACH (control, site->controls) bn_bind(&obeyed, *control, bn_motion_command(motion, *control));
    BN_EACH (rule, site->rules) broken = bn_or(motion->aig, broken, bn_motion_breaks(motion, &obeyed, *rule));
    bn_substitution_free(&obeyed);
    return bn_satisfiable(motion->aig, bn_and(motion->aig, motion->judged, broken), NULL, motion->work);
}
