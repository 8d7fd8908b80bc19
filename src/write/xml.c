#include "src/write/xml.h"

#include "src/base/unicode.h"
#include "src/base/xml_guard.h"
#include <libxml/xmlwriter.h>

struct bn_xml {
    bn_text text;
    xmlTextWriter *writer;
    bool unwritable;
};

static int collect(void *text, const char *bytes, int size)
{
    bn_text_append(text, bytes, (size_t)size);
    return size;
}

static void check(int code)
{
    if (code < 0) bn_out_of_memory();
}

static const xmlChar *checked(bn_xml *xml, const char *text)
{
    for (const char *at = text; *at;) {
        uint32_t c = bn_next_character(&at);
        if (c != BN_NONE && (c >= ' ' || c == '\t' || c == '\n' || c == '\r') && c != 0xFFFE && c != 0xFFFF)
            continue;
        xml->unwritable = true;
        return (const xmlChar *)"";
    }
    return (const xmlChar *)text;
}

bn_xml *bn_xml_new(void)
{
    bn_xml *xml = BN_NEW(bn_xml, 1);
    bn_xml_guard();
    xml->writer = xmlNewTextWriter(xmlOutputBufferCreateIO(collect, NULL, &xml->text, NULL));
    if (!xml->writer) bn_out_of_memory();
    check(xmlTextWriterSetIndent(xml->writer, 1));
    check(xmlTextWriterSetIndentString(xml->writer, (const xmlChar *)"  "));
    check(xmlTextWriterStartDocument(xml->writer, NULL, "UTF-8", NULL));
    return xml;
}

void bn_xml_open(bn_xml *xml, const char *element)
{
    check(xmlTextWriterStartElement(xml->writer, (const xmlChar *)element));
}

void bn_xml_attribute(bn_xml *xml, const char *name, const char *value)
{
    if (value) check(xmlTextWriterWriteAttribute(xml->writer, (const xmlChar *)name, checked(xml, value)));
}

void bn_xml_number(bn_xml *xml, const char *name, double value)
{
    char *text = bn_format("%.15g", value), *comma = strchr(text, ',');
    if (comma) *comma = '.';
    bn_xml_attribute(xml, name, text);
    free(text);
}

void bn_xml_text(bn_xml *xml, const char *text)
{
    check(xmlTextWriterWriteString(xml->writer, checked(xml, text)));
}

void bn_xml_close(bn_xml *xml)
{
    check(xmlTextWriterEndElement(xml->writer));
}

void bn_xml_leaf(bn_xml *xml, const char *element, const char *id, const char *text)
{
    bn_xml_open(xml, element);
    bn_xml_attribute(xml, "id", id);
    bn_xml_text(xml, text);
    bn_xml_close(xml);
}

bn_status bn_xml_finish(bn_text *out, bn_xml *xml, bn_messages *messages)
{
    check(xmlTextWriterEndDocument(xml->writer));
    xmlFreeTextWriter(xml->writer);
    bn_xml_unguard();
    bool unwritable = xml->unwritable;
    if (!unwritable) bn_text_append(out, xml->text.at, xml->text.count);
    bn_text_free(&xml->text);
    free(xml);
    return unwritable
               ? bn_error(messages, (bn_place){0}, "a name holds a character that XML cannot; rename it")
               : BN_OK;
}
