#include "layout.h"

#include "process/exhaustion.h"

#include <stdlib.h>
#include <string.h>

enum { PAGE_WIDTH = 100, COLUMN_GAP = 2 };

/* In UTF-8 characters. */
static size_t width_of(const char *text, size_t size)
{
    size_t width = 0;
    for (size_t i = 0; i < size; i++) width += ((unsigned char)text[i] & 0xC0) != 0x80;
    return width;
}

static void pad(FILE *to, size_t spaces)
{
    cli_print(to, "%*s", (int)spaces, "");
}

void cli_print_folded(FILE *to, const char *label, size_t indent, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = cli_format_escaped(format, arguments);
    va_end(arguments);

    cli_print(to, "%s", label);
    size_t column = width_of(label, strlen(label));
    for (const char *word = text; *word;) {
        size_t size = strcspn(word, " "), width = width_of(word, size);
        if (column > indent && column + 1 + width > PAGE_WIDTH) {
            cli_print(to, "\n");
            column = 0;
        }
        size_t start = column > indent ? column + 1 : indent;
        pad(to, start - column);
        fwrite(word, 1, size, to);
        column = start + width;
        word += size;
        if (*word) word++;
    }
    cli_print(to, "\n");
    free(text);
}

void cli_table_add(cli_table *table, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = cli_format_escaped(format, arguments);
    va_end(arguments);
    bn_strings_add(&table->cells, text);
    free(text);
}

void cli_table_print(FILE *to, cli_table *table, size_t indent)
{
    size_t columns = strlen(table->align), owed = indent; /* spaces wait for text, so that none trail */
    size_t *widths = cli_allocated(calloc(columns, sizeof *widths));
    for (size_t i = 0; i < table->cells.count; i++) {
        size_t width = width_of(table->cells.at[i], strlen(table->cells.at[i]));
        if (width > widths[i % columns]) widths[i % columns] = width;
    }
    for (size_t i = 0; i < table->cells.count; i++) {
        const char *cell = table->cells.at[i];
        size_t column = i % columns, spare = widths[column] - width_of(cell, strlen(cell));
        size_t before = table->align[column] == 'r' ? spare : 0;
        owed += before;
        if (*cell) {
            pad(to, owed);
            cli_print(to, "%s", cell);
            owed = 0;
        }
        owed += spare - before + COLUMN_GAP;
        if (column + 1 == columns || i + 1 == table->cells.count) {
            cli_print(to, "\n");
            owed = indent;
        }
    }
    free(widths);
    bn_strings_free(&table->cells);
}
