/* Folded text and tables. Formats are escaped as by cli_print. */
#ifndef CLI_LAYOUT_H
#define CLI_LAYOUT_H

#include "terminal.h"

/* Prints the label, then the text from column `indent`, folded at spaces. */
void cli_print_folded(FILE *to, const char *label, size_t indent, const char *format, ...) CLI_PRINTF(4, 5);

/* A table whose columns line up. Start one as {.align = "llr"}: a letter a column, left or right. */
typedef struct {
    const char *align;
    bn_strings cells; /* row by row */
} cli_table;
void cli_table_add(cli_table *table, const char *format, ...) CLI_PRINTF(2, 3);
void cli_table_print(FILE *to, cli_table *table, size_t indent); /* and frees the cells */

#endif
