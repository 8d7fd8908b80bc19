/* When an allocation fails, libxml2 often goes on and loses text without a word. Between these two calls,
 * which may nest, such a failure reaches bn_out_of_memory instead. A program's own libxml2 allocators stay in
 * use. */
#ifndef BN_XML_MEMORY_H
#define BN_XML_MEMORY_H

void bn_xml_memory_guard(void);
void bn_xml_memory_unguard(void);

#endif
