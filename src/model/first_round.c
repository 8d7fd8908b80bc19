/* The closed loop of a protocol and its network. */
#include "src/model/logic.h"

/* Whether every control below the formula is set. `settled` remembers the nodes where that is so. */
static bool is_settled(bn_network *network, const bn_substitution *loop, bn_map *settled, bn_lit formula)
{
    bn_lits cone = {0};
    bool all = true;
    bn_cone(network->aig, &formula, 1, settled, &cone);
    BN_EACH (lit, cone)
        if (bn_is_variable(network->aig, *lit) && bn_var_of(network, *lit)->role == BN_CONTROL)
            all = all && bn_map_has(&loop->image, bn_node(*lit));
    BN_EACH (lit, cone)
        if (all) bn_map_add(settled, bn_node(*lit));
    BN_RELEASE(cone);
    return all;
}

/* The state in which the controls that are not set yet are false. */
static void bind_interim(bn_substitution *interim, bn_network *network, bn_substitution *loop)
{
    BN_EACH (variable, network->variables) {
        if (variable->role != BN_CONTROL) continue;
        bool set = bn_map_has(&loop->image, bn_node(variable->lit));
        bn_bind(interim, variable->lit, set ? bn_substitute(loop, variable->lit) : BN_FALSE);
    }
}

void bn_logic_close(const bn_logic *logic, bn_substitution *loop, bn_lits *steady)
{
    bn_network *network = logic->network;
    bn_aig *aig = network->aig;
    bn_map settled = {0};
    loop->aig = aig;
    BN_EACH (controller, logic->controllers) {
        bn_substitution ports = {.aig = aig}, interim = {.aig = aig};
        BN_EACH (input, controller->inputs) {
            bn_lit reading = bn_network_flatten(network, input->reading);
            bool final = is_settled(network, loop, &settled, reading);
            if (!final && !interim.image.count) bind_interim(&interim, network, loop);
            bn_bind(&ports, input->port, bn_substitute(final ? loop : &interim, reading));
        }
        BN_EACH (step, controller->steps)
            if (step->control != BN_NONE) bn_bind(loop, step->control, bn_substitute(&ports, step->formula));
        bn_substitution_free(&ports);
        bn_substitution_free(&interim);
    }
    bn_map_free(&settled);
    if (!steady) return;
    BN_EACH (controller, logic->controllers) {
        bn_substitution ports = {.aig = aig};
        bn_lit same = BN_TRUE;
        BN_EACH (input, controller->inputs)
            bn_bind(&ports, input->port, bn_substitute(loop, bn_network_flatten(network, input->reading)));
        BN_EACH (step, controller->steps) {
            if (step->control == BN_NONE) continue;
            bn_lit again = bn_substitute(&ports, step->formula);
            same = bn_and(aig, same, bn_iff(aig, again, bn_substitute(loop, step->control)));
        }
        BN_PUSH(*steady, same);
        bn_substitution_free(&ports);
    }
}
