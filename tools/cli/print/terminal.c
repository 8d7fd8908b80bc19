#include "terminal.h"

#include "process/exhaustion.h"

#include <stdlib.h>
#include <string.h>

/* The length of the format's first piece: one conversion, such as "%-*s", or the text before the next. */
static size_t piece_length(const char *format)
{
    return *format == '%' ? 2 + strspn(format + 1, "-+ #0123456789.*hljztL") : strcspn(format, "%");
}

/* What the first `length` bytes of the format print. The caller frees it. */
static char *format_start(const char *format, size_t length, va_list arguments)
{
    va_list copy;
    va_copy(copy, arguments);
    char *start = cli_allocated(strndup(format, length));
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral" /* it is the start of a format that was checked */
    char *text = cli_format_list(start, copy);
#pragma GCC diagnostic pop
    free(start);
    va_end(copy);
    return text;
}

/* The format is taken a piece further each time. What that adds to the text is what the piece prints. */
char *cli_format_escaped(const char *format, va_list arguments)
{
    bn_strings pieces = {0};
    for (size_t taken = 0, printed = 0; format[taken];) {
        bool is_conversion = format[taken] == '%';
        taken += piece_length(format + taken);
        char *text = format_start(format, taken, arguments);
        char *escaped = is_conversion ? bn_escape(text + printed) : NULL;
        bn_strings_add(&pieces, escaped ? escaped : text + printed);
        printed = strlen(text);
        free(escaped);
        free(text);
    }
    char *whole = cli_join(&pieces, "");
    bn_strings_free(&pieces);
    return whole;
}

void cli_print(FILE *to, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = cli_format_escaped(format, arguments);
    va_end(arguments);
    fwrite(text, 1, strlen(text), to);
    free(text);
}
