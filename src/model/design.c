#include "src/model/design.h"

void bn_design_free(bn_design *design)
{
    BN_EACH (controller, *design) {
        BN_RELEASE(controller->inputs);
        BN_RELEASE(controller->controls);
        BN_RELEASE(controller->functions);
        BN_RELEASE(controller->contract);
    }
    BN_RELEASE(*design);
}

void bn_controller_close_loop(bn_network *network, const bn_synthesised_controller *controller,
                              bn_substitution *loop)
{
    bn_substitution seen = {.aig = network->aig};
    BN_EACH (input, controller->inputs)
        bn_bind(&seen, *input, bn_substitute(loop, bn_network_flatten(network, *input)));
    for (size_t i = 0; i < controller->controls.count; i++)
        bn_bind(loop, controller->controls.at[i], bn_substitute(&seen, controller->functions.at[i]));
    bn_substitution_free(&seen);
}
