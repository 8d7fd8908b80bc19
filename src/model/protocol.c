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

bool bn_protocol_check_variation(const bn_protocol *protocol, const bn_network *network,
                                 bn_messages *messages)
{
    const char *made = protocol->variation, *used = network->variation;
    if (made == used || (made && used && strcmp(made, used) == 0)) return true;
    bn_warn(messages, (bn_place){protocol->file, 0}, "this protocol %s%s, and is used here %s%s",
            made ? "was made under " : "records no variation", made ? made : "",
            used ? "under " : "with no variation", used ? used : "");
    return false;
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
        BN_EACH (interlock, controller->interlocks) {
            bn_strings_free(&interlock->closes);
            bn_strings_free(&interlock->after);
        }
        BN_RELEASE(controller->interlocks);
        BN_RELEASE(controller->lines);
        free(controller->id);
    }
    BN_RELEASE(protocol->controllers);
    free(protocol->file);
    free(protocol->name);
    free(protocol->variation);
    free(protocol->hazard);
    free(protocol);
}
