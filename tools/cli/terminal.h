/* Users' text stays text on a terminal. The printing functions of stdio are replaced here, so that no command
 * can forget it: a string constant of the program is printed as it is, and every other string or character as
 * bn_escape shows it. So a line break must come from a constant, except under puts, which takes whole lines.
 * fwrite is left alone, for files. */
#ifndef CLI_TERMINAL_H
#define CLI_TERMINAL_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

#define CLI_PRINTF(at, first) __attribute__((format(printf, at, first)))

/* Formats as printf would, with users' text escaped. The caller frees it. */
char *cli_format_escaped(const char *format, va_list arguments) CLI_PRINTF(1, 0);

void cli_vfprintf(FILE *to, const char *format, va_list arguments) CLI_PRINTF(2, 0);
void cli_fprintf(FILE *to, const char *format, ...) CLI_PRINTF(2, 3);
void cli_puts(const char *lines);
void cli_fputc(int byte, bool is_constant, FILE *to);

#undef printf
#undef fprintf
#undef vprintf
#undef vfprintf
#undef puts
#undef fputs
#undef putchar
#undef putc
#undef fputc
#define printf(...) cli_fprintf(stdout, __VA_ARGS__)
#define fprintf(to, ...) cli_fprintf(to, __VA_ARGS__)
#define vprintf(format, arguments) cli_vfprintf(stdout, format, arguments)
#define vfprintf(to, format, arguments) cli_vfprintf(to, format, arguments)
#define puts(text) cli_puts(text)
#define fputs(text, to) cli_fprintf(to, "%s", text)
#define putchar(byte) fputc(byte, stdout)
#define putc(byte, to) fputc(byte, to)
#define fputc(byte, to) cli_fputc(byte, __builtin_constant_p(byte), to)

#endif
