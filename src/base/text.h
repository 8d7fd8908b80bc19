/* Building text, and reporting messages. */
#ifndef BN_TEXT_H
#define BN_TEXT_H

#include "src/base/memory.h"
#include <stdarg.h>

#define BN_PRINTF(at, first) __attribute__((format(printf, at, first)))

void bn_text_append(bn_text *text, const char *bytes, size_t size);
void bn_text_add(bn_text *text, const char *string);
void bn_text_format(bn_text *text, const char *format, ...) BN_PRINTF(2, 3);
char *bn_text_take(bn_text *text); /* the caller frees it; never NULL; leaves the text empty */
char *bn_format(const char *format, ...) BN_PRINTF(1, 2); /* the caller frees it */
char *bn_format_number(double value); /* the same: 15 digits, and a point whatever the locale */

/* Where a message points. */
typedef struct {
    const char *file;
    unsigned line;
} bn_place;

/* Returns BN_ERR_INPUT, so that a caller can return it at once. */
bn_status bn_error(bn_messages *messages, bn_place place, const char *format, ...) BN_PRINTF(3, 4);
void bn_warn(bn_messages *messages, bn_place place, const char *format, ...) BN_PRINTF(3, 4);

#endif
