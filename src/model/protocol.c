#include "src/model/design.h"

void bn_controller_drop_contracts(bn_controller *controller)
{
    BN_EACH (pair, controller->contracts) {
        free(pair->name);
        free(pair->assume);
        free(pair->guarantee);
    }
    BN_RELEASE(controller->contracts);
}

void bn_protocol_free(bn_protocol *protocol)
{
    if (!protocol) return;
    BN_EACH (controller, protocol->controllers) {
        BN_EACH (line, controller->lines) {
            free(line->id);
            free(line->text);
        }
        bn_controller_drop_contracts(controller);
        BN_RELEASE(controller->lines);
        free(controller->id);
    }
    BN_RELEASE(protocol->controllers);
    free(protocol->file);
    free(protocol->name);
    free(protocol);
}
