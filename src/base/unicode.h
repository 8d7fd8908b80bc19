/* UTF-8, whatever the locale. */
#ifndef BN_UNICODE_H
#define BN_UNICODE_H

#include "src/base/text.h"

/* The character at *at, which it steps over. BN_NONE, and one byte, if that is not valid UTF-8. */
uint32_t bn_next_character(const char **at);
void bn_text_add_character(bn_text *text, uint32_t character);
void bn_text_add_escaped(bn_text *text, const char *string); /* as bn_escape shows it */
bool bn_is_space(uint32_t character);
/* A copy without the spaces round it, and one in lower case. */
char *bn_trim(const char *text);
char *bn_lower(const char *text);
/* A copy to compare, not to show: texts that differ in letter case alone fold alike, as Maß and MASS do. */
char *bn_fold_case(const char *text);

#endif
