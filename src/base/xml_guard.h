/* Every use of libxml2 stands between these two calls, which may nest. Left alone, libxml2 prints the errors
 * that belong to no parser, and when an allocation fails it often goes on and loses text without a word.
 * Under the guard it prints nothing, and such a failure reaches bn_out_of_memory. The host's allocators stay
 * in use, and its error handler is put back afterwards. */
#ifndef BN_XML_GUARD_H
#define BN_XML_GUARD_H

#include <libxml/parser.h>

/* What an error callback is given. */
#if LIBXML_VERSION >= 21200
typedef const xmlError bn_xml_error;
#else
typedef xmlError bn_xml_error;
#endif

void bn_xml_guard(void);
void bn_xml_unguard(void);

#endif
