#include "cli.h"
#include "exhaustion.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { PAGE_WIDTH = 100, COLUMN_GAP = 2 };

void cli_out_of_memory(void)
{
    static const char message[] =
        "epsynth: out of memory; allow it more, or try a smaller model or --no-goals\n";
    cli_progress_clear();
    cli_restore_files();
    fwrite(message, 1, sizeof message - 1, stderr); /* the other ways to print allocate */
    _Exit(CLI_UNDECIDED);
}

void *cli_allocated(void *block)
{
    if (!block) cli_out_of_memory();
    return block;
}

char *cli_format_list(const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length < 0) cli_out_of_memory();
    char *text = cli_allocated(malloc((size_t)length + 1));
    vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

char *cli_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = cli_format_list(format, arguments);
    va_end(arguments);
    return text;
}

char *cli_join(const bn_strings *strings, const char *between)
{
    size_t size = 1;
    CLI_EACH (string, *strings) size += strlen(*string) + strlen(between);
    char *text = cli_allocated(calloc(size, 1)), *end = text;
    CLI_EACH (string, *strings) end = stpcpy(stpcpy(end, string == strings->at ? "" : between), *string);
    return text;
}

/* For a file name that is not UTF-8, whose bytes neither JSON nor a terminal would pass on. */
static char *printf_word(const char *word)
{
    char *text = cli_allocated(malloc(4 * strlen(word) + sizeof "\"$(printf '')\""));
    char *end = stpcpy(text, "\"$(printf '");
    for (; *word; word++)
        end += isalnum((unsigned char)*word) || strchr("./_", *word)
                   ? sprintf(end, "%c", *word)
                   : sprintf(end, "\\%03o", (unsigned char)*word);
    stpcpy(end, "')\"");
    return text;
}

char *cli_shell_word(const char *word)
{
    static const char plain[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-+.,/:@";
    if (*word && !word[strspn(word, plain)]) return cli_format("%s", word);
    json_t *utf8 = json_string(word);
    if (!utf8) return printf_word(word);
    json_decref(utf8);
    char *text = cli_allocated(malloc(4 * strlen(word) + 3)), *end = stpcpy(text, "'");
    for (; *word; word++) {
        if (*word == '\'') end = stpcpy(end, "'\\'");
        *end++ = *word;
    }
    stpcpy(end, "'");
    return text;
}

const char *cli_plural(size_t count)
{
    return count == 1 ? "" : "s";
}

/* In UTF-8 characters. */
static size_t width_of(const char *text, size_t size)
{
    size_t width = 0;
    for (size_t i = 0; i < size; i++) width += ((unsigned char)text[i] & 0xC0) != 0x80;
    return width;
}

static void pad(FILE *to, size_t spaces)
{
    fprintf(to, "%*s", (int)spaces, "");
}

void cli_print_folded(FILE *to, const char *label, size_t indent, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = cli_format_escaped(format, arguments);
    va_end(arguments);

    fputs(label, to);
    size_t column = width_of(label, strlen(label));
    for (const char *word = text; *word;) {
        size_t size = strcspn(word, " \n"), width = width_of(word, size);
        if (column > indent && column + 1 + width > PAGE_WIDTH) {
            fputc('\n', to);
            column = 0;
        }
        size_t start = column > indent ? column + 1 : indent;
        pad(to, start - column);
        fwrite(word, 1, size, to);
        column = start + width;
        word += size;
        if (*word == '\n') {
            fputs("\n\n", to);
            column = 0;
        }
        if (*word) word++;
    }
    fputc('\n', to);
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
            fputs(cell, to);
            owed = 0;
        }
        owed += spare - before + COLUMN_GAP;
        if (column + 1 == columns || i + 1 == table->cells.count) {
            fputc('\n', to);
            owed = indent;
        }
    }
    free(widths);
    bn_strings_free(&table->cells);
}
