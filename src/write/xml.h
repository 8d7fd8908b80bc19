/* Writing XML, with users' text kept as text. */
#ifndef BN_WRITE_XML_H
#define BN_WRITE_XML_H

#include "src/base/text.h"

typedef struct bn_xml bn_xml;

bn_xml *bn_xml_new(void);
void bn_xml_open(bn_xml *xml, const char *element);
void bn_xml_attribute(bn_xml *xml, const char *name, const char *value); /* a NULL value writes nothing */
void bn_xml_number(bn_xml *xml, const char *name, double value);
void bn_xml_text(bn_xml *xml, const char *text);
void bn_xml_close(bn_xml *xml);
/* A whole element that holds text; `id` may be NULL. */
void bn_xml_leaf(bn_xml *xml, const char *element, const char *id, const char *text);
/* Closes what is open, appends the document and frees the writer. Fails if XML cannot hold some string. */
bn_status bn_xml_finish(bn_text *out, bn_xml *xml, bn_messages *messages);

#endif
