#include "src/expression/expression.h"
#include "src/write/xml.h"
#include <epsynth/protocol.h>

char *bn_spell_ids(const bn_strings *ids, const char *between)
{
    bn_text list = {0};
    BN_EACH (id, *ids) {
        if (list.count) bn_text_add(&list, between);
        bn_text_add_id(&list, *id);
    }
    return bn_text_take(&list);
}

static void write_ids(bn_xml *xml, const char *attribute, const bn_strings *ids)
{
    char *list = bn_spell_ids(ids, " ");
    bn_xml_attribute(xml, attribute, list);
    free(list);
}

bn_status bn_protocol_write(bn_text *out, const bn_protocol *protocol, bn_messages *messages)
{
    static const char *const elements[] = {"input", "let", "set"};
    bn_xml *xml = bn_xml_new();
    bn_xml_open(xml, "protocol");
    bn_xml_attribute(xml, "version", "1");
    bn_xml_attribute(xml, "name", protocol->name);
    bn_xml_attribute(xml, "variation", protocol->variation);
    bn_xml_attribute(xml, "hazard", protocol->hazard);
    BN_EACH (controller, protocol->controllers) {
        bn_xml_open(xml, "controller");
        bn_xml_attribute(xml, "id", controller->id);
        BN_EACH (line, controller->lines) bn_xml_leaf(xml, elements[line->kind], line->id, line->text);
        BN_EACH (interlock, controller->interlocks) {
            bn_xml_open(xml, "interlock");
            write_ids(xml, "closes", &interlock->closes);
            write_ids(xml, "after", &interlock->after);
            bn_xml_close(xml);
        }
        BN_EACH (pair, controller->contracts) {
            bn_xml_open(xml, "contract");
            bn_xml_attribute(xml, "name", pair->name);
            bn_xml_leaf(xml, "assume", NULL, pair->assume);
            bn_xml_leaf(xml, "guarantee", NULL, pair->guarantee);
            bn_xml_close(xml);
        }
        bn_xml_close(xml);
    }
    return bn_xml_finish(out, xml, messages);
}
