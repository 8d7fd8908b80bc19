#include "eps/load_analysis/shed.h"

/* Closing a contactor darkens nothing unless it joins a short. So closing all the others powers every bus
 * that can be powered. */
static void power_all_that_can_be(eps_circuit *c)
{
    bn_indices harmless = {0};
    eps_circuit_open_all(c);
    eps_circuit_solve(c);
    BN_EACH (link, c->diagram->links)
        if (link->contactor != BN_NONE && !c->shorted[c->island[eps_output_terminal(link->from)]] &&
            !c->shorted[c->island[eps_input_terminal(c->diagram, link->to)]])
            BN_PUSH(harmless, link->contactor);
    BN_EACH (contactor, harmless) eps_circuit_command(c, *contactor, true);
    eps_circuit_solve(c);
    BN_RELEASE(harmless);
}

void eps_list_dark_buses(bn_strings *shed, bn_strings *lost, const eps_circuit *circuit, eps_circuit *spare)
{
    bool solved = false; /* most scenarios have no dark bus, and need no spare */
    for (uint32_t i = 0; i < circuit->diagram->parts.count; i++) {
        const eps_part *part = &circuit->diagram->parts.at[i];
        if (part->kind != EPS_BUS || eps_circuit_is(circuit, EPS_POWERED, i)) continue;
        if (!solved) {
            eps_circuit_enter(spare, &circuit->scenario);
            power_all_that_can_be(spare);
            solved = true;
        }
        bn_strings_add(eps_circuit_is(spare, EPS_POWERED, i) ? shed : lost, part->id);
    }
}
