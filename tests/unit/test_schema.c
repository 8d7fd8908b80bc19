/* The diagram's XML Schema allows just what the tables of elements and attributes do. */
#include "tests/unit/random.h"

#include "eps/model/attributes.h"

#include <libxml/xmlschemas.h>

static xmlSchemaValidCtxt *validator;

static void ignore(void *context, const char *format, ...)
{
    (void)context, (void)format;
}

static const char *example_of(const eps_attribute *attribute)
{
    return attribute->words ? attribute->words[0].word : attribute->example ? attribute->example : "1";
}

/* Whether the element is valid with its required attributes, and with the named one set or, for NULL, gone.
 */
static bool is_valid(eps_element element, const char *name, const char *value)
{
    bn_text xml = {0};
    bn_text_format(&xml, "<eps><%s", eps_element_name(element));
    EPS_EACH_ATTRIBUTE (attribute, element)
        if (attribute->required && strcmp(attribute->name, name) != 0)
            bn_text_format(&xml, " %s='%s'", attribute->name, example_of(attribute));
    if (value) bn_text_format(&xml, " %s='%s'", name, value);
    bn_text_add(&xml, "/></eps>");
    xmlDoc *document = xmlReadMemory(xml.at, (int)xml.count, NULL, NULL, 0);
    bool valid = xmlSchemaValidateDoc(validator, document) == 0;
    xmlFreeDoc(document);
    bn_text_free(&xml);
    return valid;
}

static const eps_attribute *row_of(eps_element element, const char *name)
{
    EPS_EACH_ATTRIBUTE (attribute, element)
        if (strcmp(attribute->name, name) == 0) return attribute;
    return NULL;
}

static void expect(eps_element element, const char *name, const char *value, bool valid)
{
    if (is_valid(element, name, value) != valid)
        fail_msg("the schema %s <%s> with %s=%s", valid ? "refuses" : "allows", eps_element_name(element),
                 name, value ? value : "nothing");
}

static bool has_word(const eps_attribute *attribute, const char *word)
{
    for (const eps_word *known = attribute->words; known->word; known++)
        if (strcmp(known->word, word) == 0) return true;
    return false;
}

/* Appends the value of an attribute of every node of that name in the schema. */
static void collect(const xmlNode *node, const char *name, const char *attribute, bn_strings *out)
{
    for (; node; node = node->next) {
        xmlChar *value =
            strcmp((const char *)node->name, name) ? NULL : xmlGetProp(node, (const xmlChar *)attribute);
        if (value) bn_strings_add(out, (const char *)value);
        xmlFree(value);
        collect(node->children, name, attribute, out);
    }
}

static void compare(eps_element element, const char *name, const bn_strings *words)
{
    const eps_attribute *own = row_of(element, name), *any = own;
    for (eps_element other = 0; !any && other < EPS_ELEMENT_COUNT; other++) any = row_of(other, name);
    if (!any) fail_msg("the schema has an attribute '%s' that the table lacks", name);
    if (any) expect(element, name, example_of(any), own != NULL);
    if (own) expect(element, name, NULL, !own->required);
    if (!own || !own->words) return;
    for (const eps_word *word = own->words; word->word; word++) expect(element, name, word->word, true);
    BN_EACH (word, *words) expect(element, name, *word, has_word(own, *word));
}

static void the_schema_matches_the_tables(void **state)
{
    (void)state;
    xmlSchemaParserCtxt *parser = xmlSchemaNewParserCtxt("schemas/diagram.xsd");
    xmlSchema *schema = xmlSchemaParse(parser);
    xmlDoc *source = xmlReadFile("schemas/diagram.xsd", NULL, 0);
    bn_strings elements = {0}, attributes = {0}, words = {0};
    validator = xmlSchemaNewValidCtxt(schema);
    xmlSchemaSetValidErrors(validator, ignore, ignore, NULL);
    collect(source->children, "element", "name", &elements);
    collect(source->children, "attribute", "name", &attributes);
    collect(source->children, "enumeration", "value", &words);
    for (const eps_attribute *row = eps_attributes; row->name; row++) bn_strings_add(&attributes, row->name);

    assert_int_equal(elements.count, 1 + EPS_ELEMENT_COUNT); /* with the root */
    for (eps_element element = 0; element < EPS_ELEMENT_COUNT; element++) {
        expect(element, "label", "any text", true);
        BN_EACH (name, attributes)
            if (strcmp(*name, "version") != 0) compare(element, *name, &words);
    }
    bn_strings_free(&elements);
    bn_strings_free(&attributes);
    bn_strings_free(&words);
    xmlFreeDoc(source);
    xmlSchemaFreeValidCtxt(validator);
    xmlSchemaFree(schema);
    xmlSchemaFreeParserCtxt(parser);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_schema_matches_the_tables)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
