#include "format.h"

#include "process/exhaustion.h"

#include <ctype.h>
#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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
