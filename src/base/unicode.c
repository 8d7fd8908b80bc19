#include "src/base/unicode.h"

#include <utf8proc.h>

#define MAX_FOLDED 3 /* characters that one can fold to */

uint32_t bn_next_character(const char **at)
{
    const utf8proc_uint8_t *bytes = (const utf8proc_uint8_t *)(*at)++;
    if (bytes[0] < 0x80) return bytes[0];
    utf8proc_int32_t character = 0;
    utf8proc_ssize_t length = utf8proc_iterate(bytes, -1, &character);
    if (length < 0) return BN_NONE;
    *at += length - 1;
    return (uint32_t)character;
}

void bn_text_add_character(bn_text *text, uint32_t character)
{
    utf8proc_uint8_t bytes[4];
    utf8proc_ssize_t length = utf8proc_encode_char((utf8proc_int32_t)character, bytes);
    bn_text_append(text, (const char *)bytes, (size_t)length);
}

/* Controls, the separators of lines and paragraphs, and the marks that reorder text. */
static bool acts_on_display(uint32_t c)
{
    return c < ' ' || (c >= 0x7F && c < 0xA0) || c == 0x61C || c == 0x200E || c == 0x200F ||
           (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
}

void bn_text_add_escaped(bn_text *text, const char *string)
{
    while (*string) {
        const char *start = string;
        uint32_t c = bn_next_character(&string);
        if (c == '\n' && (*string == ' ' || *string == '\t')) {
            string += strspn(string, " \t\n");
            bn_text_add(text, " ");
        } else if (c == '\n' || c == '\t') {
            bn_text_add(text, c == '\n' ? "\\n" : "\\t");
        } else if (c != BN_NONE && !acts_on_display(c)) {
            bn_text_append(text, start, (size_t)(string - start));
        } else if (string - start == 1) {
            bn_text_format(text, "\\x%02X", (unsigned char)*start);
        } else {
            bn_text_format(text, "\\u%04X", c);
        }
    }
}

char *bn_escape(const char *text)
{
    bn_text escaped = {0};
    bn_text_add_escaped(&escaped, text);
    return bn_text_take(&escaped);
}

bool bn_is_space(uint32_t c)
{
    return c == ' ' || (c >= '\t' && c <= '\r') || c == 0xA0 || (c >= 0x2000 && c <= 0x200B) || c == 0x202F ||
           c == 0x3000 || c == 0xFEFF;
}

char *bn_trim(const char *text)
{
    const char *start = NULL, *end = text;
    while (*text) {
        const char *here = text;
        if (bn_is_space(bn_next_character(&text))) continue;
        if (!start) start = here;
        end = text;
    }
    return start ? bn_copy_span(start, (size_t)(end - start)) : bn_copy("");
}

static void add_lower(bn_text *text, utf8proc_int32_t character)
{
    bn_text_add_character(text, (uint32_t)utf8proc_tolower(character));
}

static void add_folded(bn_text *text, utf8proc_int32_t character)
{
    utf8proc_int32_t folded[MAX_FOLDED];
    utf8proc_ssize_t count = utf8proc_decompose_char(character, folded, MAX_FOLDED, UTF8PROC_CASEFOLD, NULL);
    for (utf8proc_ssize_t i = 0; i < count && i < MAX_FOLDED; i++)
        bn_text_add_character(text, (uint32_t)folded[i]);
}

/* A copy in which `add` has written each character. Most texts are ASCII, which needs no tables. */
static char *change_case(const char *text, void (*add)(bn_text *, utf8proc_int32_t))
{
    bn_text out = {0};
    size_t ascii = 0;
    while (text[ascii] && (unsigned char)text[ascii] < 0x80) ascii++;
    bn_text_append(&out, text, ascii);
    BN_EACH (c, out)
        if (*c >= 'A' && *c <= 'Z') *c = (char)(*c - 'A' + 'a');
    for (text += ascii; *text;) {
        uint32_t c = bn_next_character(&text);
        add(&out, c == BN_NONE ? 0xFFFD : (utf8proc_int32_t)c);
    }
    return out.at;
}

char *bn_lower(const char *text)
{
    return change_case(text, add_lower);
}

char *bn_fold_case(const char *text)
{
    return change_case(text, add_folded);
}
