/* Text for people. Nothing here reports a failed write: main checks standard output once, at the end. */
#ifndef CLI_PRINT_H
#define CLI_PRINT_H

#include "terminal.h"

#include <epsynth/base.h>

#define CLI_EACH(item, list)                                                                                 \
    for (__typeof__(*(list).at) *item = (list).at; item && item < (list).at + (list).count; item++)

_Noreturn void cli_out_of_memory(void);
void *cli_allocated(void *block) __attribute__((returns_nonnull)); /* ends the program on NULL */

/* The caller frees what these return. */
char *cli_format(const char *format, ...) CLI_PRINTF(1, 2);
char *cli_format_list(const char *format, va_list arguments) CLI_PRINTF(1, 0);
char *cli_join(const bn_strings *strings, const char *between);
char *cli_shell_word(const char *word); /* quoted if the shell needs that */

const char *cli_plural(size_t count); /* "s" or "" */

/* Prints the label, then the text from column `indent`, folded at spaces. "\n" starts a paragraph. */
void cli_print_folded(FILE *to, const char *label, size_t indent, const char *format, ...) CLI_PRINTF(4, 5);

/* A table whose columns line up. Start one as {.align = "llr"}: a letter a column, left or right. */
typedef struct {
    const char *align;
    bn_strings cells; /* row by row */
} cli_table;
void cli_table_add(cli_table *table, const char *format, ...) CLI_PRINTF(2, 3);
void cli_table_print(FILE *to, cli_table *table, size_t indent); /* and frees the cells */

#endif
