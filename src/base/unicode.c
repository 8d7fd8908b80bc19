#include "src/base/unicode.h"

uint32_t bn_next_character(const char **at)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*at)++;
    if (bytes[0] < 0x80) return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4) return BN_NONE;
    unsigned more = bytes[0] >= 0xF0 ? 3 : bytes[0] >= 0xE0 ? 2 : 1;
    uint32_t character = bytes[0] & 0x3FU >> more;
    for (unsigned i = 1; i <= more; i++) {
        if ((bytes[i] & 0xC0) != 0x80) return BN_NONE;
        character = character << 6 | (bytes[i] & 0x3FU);
    }
    if (character < least[more] || character > 0x10FFFF || (character >= 0xD800 && character < 0xE000))
        return BN_NONE;
    *at += more;
    return character;
}

void bn_text_add_character(bn_text *text, uint32_t character)
{
    static const uint32_t lead[] = {0, 0xC0, 0xE0, 0xF0};
    unsigned more = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    char bytes[4] = {(char)(lead[more] | character >> 6 * more)};
    for (unsigned i = 1; i <= more; i++) bytes[i] = (char)(0x80 | (character >> 6 * (more - i) & 0x3F));
    bn_text_append(text, bytes, more + 1);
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

/* For the Latin, Greek, Cyrillic and Armenian scripts, whatever the locale. */
static uint32_t lower(uint32_t c)
{
    /* A step of 1 marks a range in which capitals and small letters alternate. */
    static const struct {
        uint32_t first, last, step;
    } capitals[] = {{'A', 'Z', 32},     {0xC0, 0xD6, 32},   {0xD8, 0xDE, 32},    {0x100, 0x12E, 1},
                    {0x132, 0x136, 1},  {0x139, 0x147, 1},  {0x14A, 0x176, 1},   {0x179, 0x17D, 1},
                    {0x1CD, 0x1DB, 1},  {0x1F8, 0x21E, 1},  {0x386, 0x386, 38},  {0x388, 0x38A, 37},
                    {0x38C, 0x38C, 64}, {0x38E, 0x38F, 63}, {0x391, 0x3AB, 32},  {0x3C2, 0x3C2, 1},
                    {0x400, 0x40F, 80}, {0x410, 0x42F, 32}, {0x460, 0x480, 1},   {0x48A, 0x4BE, 1},
                    {0x4D0, 0x52E, 1},  {0x531, 0x556, 48}, {0x1E00, 0x1E94, 1}, {0x1EA0, 0x1EFE, 1}};
    for (size_t i = 0; i < BN_COUNT(capitals) && c >= capitals[i].first; i++)
        if (c <= capitals[i].last && (capitals[i].step > 1 || (c - capitals[i].first) % 2 == 0))
            return c + capitals[i].step;
    return c == BN_NONE ? 0xFFFD : c;
}

char *bn_lower(const char *text)
{
    bn_text out = {0};
    size_t plain = 0;
    while (text[plain] && (unsigned char)text[plain] < 0x80) plain++;
    bn_text_append(&out, text, plain);
    BN_EACH (c, out) *c = (char)lower((uint32_t)*c);
    for (text += plain; *text;) bn_text_add_character(&out, lower(bn_next_character(&text)));
    return out.at;
}
