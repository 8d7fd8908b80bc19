#include "src/model/design.h"

void bn_design_free(bn_design *design)
{
    BN_EACH (unit, *design) {
        BN_RELEASE(unit->inputs);
        BN_RELEASE(unit->controls);
        BN_RELEASE(unit->functions);
        BN_RELEASE(unit->contract);
    }
    BN_RELEASE(*design);
}

void bn_unit_close(bn_network *network, const bn_unit *unit, bn_substitution *loop)
{
    bn_substitution seen = {.aig = network->aig};
    BN_EACH (input, unit->inputs)
        bn_bind(&seen, *input, bn_substitute(loop, bn_network_flatten(network, *input)));
    for (size_t i = 0; i < unit->controls.count; i++)
        bn_bind(loop, unit->controls.at[i], bn_substitute(&seen, unit->functions.at[i]));
    bn_substitution_free(&seen);
}
