/* Making strings. They hold users' text as it is: it is escaped when it is printed. */
#ifndef CLI_FORMAT_H
#define CLI_FORMAT_H

#include <epsynth/base.h>
#include <stdarg.h>

#define CLI_PRINTF(at, first) __attribute__((format(printf, at, first)))

#define CLI_EACH(item, list)                                                                                 \
    for (__typeof__(*(list).at) *item = (list).at; item && item < (list).at + (list).count; item++)

/* The caller frees what these return. */
char *cli_format(const char *format, ...) CLI_PRINTF(1, 2);
char *cli_format_list(const char *format, va_list arguments) CLI_PRINTF(1, 0);
char *cli_join(const bn_strings *strings, const char *between);
char *cli_shell_word(const char *word); /* quoted if the shell needs that */

const char *cli_plural(size_t count); /* "s" or "" */

#endif
