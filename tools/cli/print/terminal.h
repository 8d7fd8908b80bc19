/* Users' text stays text on a terminal. Whatever a conversion such as %s prints is shown as by bn_escape, so
 * a line break can come only from the format. Nothing here reports a failed write: main checks standard
 * output once, at the end. */
#ifndef CLI_TERMINAL_H
#define CLI_TERMINAL_H

#include "format.h"

#include <jansson.h>
#include <stdio.h>

void cli_print(FILE *to, const char *format, ...) CLI_PRINTF(2, 3);
/* What cli_print would print. The caller frees it. */
char *cli_format_escaped(const char *format, va_list arguments) CLI_PRINTF(1, 0);

/* To name one of these from here on is an error, so the escaping cannot be forgotten. fwrite is left, for
 * files. jansson.h names printf, so it comes above; a fortified stdio.h may make the first three macros. */
#undef printf
#undef fprintf
#undef dprintf
#pragma GCC poison printf fprintf dprintf vprintf vfprintf vdprintf puts fputs putchar putc fputc perror

#endif
