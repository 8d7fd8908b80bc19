#include "terminal.h"

#include "print.h"

#include <stdlib.h>
#include <string.h>

/* The linker's marks round the program's code and constants. Users' text never lies between them: it is on
 * the heap, on the stack or in zeroed data. */
extern const char image_start[] __asm__("__executable_start"), image_end[] __asm__("_edata");

static bool is_own(const char *text)
{
    return (uintptr_t)text >= (uintptr_t)image_start && (uintptr_t)text < (uintptr_t)image_end;
}

/* Steps over the arguments of one conversion, such as "%-*s". Returns whether it may show users' text. */
static bool take_arguments(const char *conversion, va_list *arguments)
{
    char kind = conversion[strlen(conversion) - 1];
    for (const char *at = conversion; *at; at++)
        if (*at == '*') (void)va_arg(*arguments, int);
    if (kind == 's') return !is_own(va_arg(*arguments, const char *));
    /* NOLINTBEGIN(bugprone-branch-clone): the types differ */
    if (kind == 'p')
        (void)va_arg(*arguments, void *);
    else if (strchr(conversion, 'L'))
        (void)va_arg(*arguments, long double);
    else if (strchr("aAeEfFgG", kind))
        (void)va_arg(*arguments, double);
    else if (strstr(conversion, "ll") || strchr(conversion, 'j'))
        (void)va_arg(*arguments, long long);
    else if (strpbrk(conversion, "lzt"))
        (void)va_arg(*arguments, long);
    else if (kind != '%')
        (void)va_arg(*arguments, int);
    /* NOLINTEND(bugprone-branch-clone) */
    return kind == 'c';
}

/* The text of one conversion. The caller frees it. */
static char *convert(const char *conversion, va_list *arguments)
{
    va_list own;
    va_copy(own, *arguments);
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral" /* it is a piece of a format that was checked */
    char *text = cli_format_list(conversion, own);
#pragma GCC diagnostic pop
    va_end(own);
    if (!take_arguments(conversion, arguments)) return text;
    char *escaped = bn_escape(text);
    free(text);
    return escaped;
}

char *cli_format_escaped(const char *format, va_list arguments)
{
    bn_strings pieces = {0};
    va_list left;
    va_copy(left, arguments);
    while (*format) {
        size_t length =
            *format == '%' ? 2 + strspn(format + 1, "-+ #0123456789.*hljztL") : strcspn(format, "%");
        char *piece = cli_allocated(strndup(format, length));
        char *converted = *piece == '%' ? convert(piece, &left) : NULL;
        bn_strings_add(&pieces, converted ? converted : piece);
        format += strlen(piece);
        free(converted);
        free(piece);
    }
    va_end(left);
    char *text = cli_join(&pieces, "");
    bn_strings_free(&pieces);
    return text;
}

void cli_vfprintf(FILE *to, const char *format, va_list arguments)
{
    char *text = cli_format_escaped(format, arguments);
    fwrite(text, 1, strlen(text), to);
    free(text);
}

void cli_fprintf(FILE *to, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    cli_vfprintf(to, format, arguments);
    va_end(arguments);
}

void cli_puts(const char *lines)
{
    do {
        size_t length = strcspn(lines, "\n");
        cli_fprintf(stdout, "%.*s\n", (int)length, lines);
        lines += length;
    } while (*lines++);
}

/* A character can be judged only whole, so its first bytes wait for the rest. */
void cli_fputc(int byte, bool is_constant, FILE *to)
{
    static char held[5];
    static size_t count;
    if (is_constant) {
        fwrite(&(char){(char)byte}, 1, 1, to);
        return;
    }
    held[count++] = (char)byte;
    unsigned char lead = (unsigned char)held[0];
    if (count < 1U + (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0)) return;
    held[count] = '\0';
    count = 0;
    cli_fprintf(to, "%s", held);
}
