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

bn_wires bn_protocol_wires(const bn_protocol *protocol)
{
    bn_wires sources = {0}, wires = {0};
    bn_names *place_of = bn_names_new();
    BN_EACH (controller, protocol->controllers)
        BN_EACH (line, controller->lines)
            if (line->kind == BN_LINE_SET && bn_names_add(place_of, line->id, (uint32_t)sources.count))
                BN_PUSH(sources, {line->id, controller->id, NULL});
    bn_indices places = {0};
    BN_EACH (controller, protocol->controllers) {
        places.count = 0;
        BN_EACH (interlock, controller->interlocks)
            BN_EACH (id, interlock->after) BN_PUSH(places, bn_names_find(place_of, *id));
        bn_indices_sort_unique(&places);
        BN_EACH (place, places)
            if (*place < sources.count && sources.at[*place].from != controller->id)
                BN_PUSH(wires, {sources.at[*place].control, sources.at[*place].from, controller->id});
    }
    bn_names_free(place_of);
    BN_RELEASE(places);
    BN_RELEASE(sources);
    return wires;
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
