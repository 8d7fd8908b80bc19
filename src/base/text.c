#include "src/base/text.h"

#include <stdio.h>

void bn_text_free(bn_text *text)
{
    BN_RELEASE(*text);
}

void bn_text_append(bn_text *text, const char *bytes, size_t size)
{
    BN_RESERVE(*text, text->count + size + 1);
    if (size) memcpy(text->at + text->count, bytes, size);
    text->count += size;
    text->at[text->count] = '\0';
}

void bn_text_add(bn_text *text, const char *string)
{
    bn_text_append(text, string, strlen(string));
}

static void BN_PRINTF(2, 0) append_formatted(bn_text *text, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    BN_RESERVE(*text, text->count + 64);
    size_t room = text->capacity - text->count;
    int length = vsnprintf(text->at + text->count, room, format, arguments);
    if (length < 0) bn_out_of_memory();
    if ((size_t)length >= room) {
        BN_RESERVE(*text, text->count + (size_t)length + 1);
        (void)vsnprintf(text->at + text->count, (size_t)length + 1, format, again);
    }
    text->count += (size_t)length;
    va_end(again);
}

void bn_text_format(bn_text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    append_formatted(text, format, arguments);
    va_end(arguments);
}

char *bn_text_take(bn_text *text)
{
    bn_text_append(text, "", 0);
    char *taken = text->at;
    *text = (bn_text){0};
    return taken;
}

char *bn_format(const char *format, ...)
{
    bn_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    append_formatted(&text, format, arguments);
    va_end(arguments);
    return text.at;
}

char *bn_format_number(double value)
{
    char *text = bn_format("%.15g", value), *comma = strchr(text, ',');
    if (comma) *comma = '.';
    return text;
}

void bn_strings_add(bn_strings *strings, const char *string)
{
    BN_PUSH(*strings, bn_copy(string));
}

void bn_strings_free(bn_strings *strings)
{
    BN_EACH (string, *strings) free(*string);
    BN_RELEASE(*strings);
}

static void BN_PRINTF(4, 0)
    report(bn_messages *messages, bn_severity severity, bn_place place, const char *format, va_list arguments)
{
    if (!messages) return;
    if (severity == BN_ERROR && ++messages->errors > BN_MAX_ERRORS) return;
    bn_text text = {0};
    append_formatted(&text, format, arguments);
    BN_PUSH(*messages, {severity, bn_copy(place.file ? place.file : ""), place.line, text.at});
}

bn_status bn_error(bn_messages *messages, bn_place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(messages, BN_ERROR, place, format, arguments);
    va_end(arguments);
    return BN_ERR_INPUT;
}

void bn_warn(bn_messages *messages, bn_place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(messages, BN_WARNING, place, format, arguments);
    va_end(arguments);
}

void bn_messages_free(bn_messages *messages)
{
    BN_EACH (message, *messages) {
        free(message->file);
        free(message->text);
    }
    free(messages->at);
    *messages = (bn_messages){0};
}
