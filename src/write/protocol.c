#include "src/write/xml.h"
#include <epsynth/protocol.h>

bn_status bn_protocol_write(bn_text *out, const bn_protocol *protocol, bn_messages *messages)
{
    static const char *const elements[] = {"input", "let", "set"};
    bn_xml *xml = bn_xml_new();
    bn_xml_open(xml, "protocol");
    bn_xml_attribute(xml, "version", "1");
    bn_xml_attribute(xml, "name", protocol->name);
    bn_xml_attribute(xml, "variation", protocol->variation);
    BN_EACH (controller, protocol->controllers) {
        bn_xml_open(xml, "controller");
        bn_xml_attribute(xml, "id", controller->id);
        BN_EACH (line, controller->lines) bn_xml_leaf(xml, elements[line->kind], line->id, line->text);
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
