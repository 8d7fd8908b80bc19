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

static uint32_t lower(uint32_t c)
{
    if ((c >= 'A' && c <= 'Z') || (c >= 0xC0 && c <= 0xDE && c != 0xD7) || (c >= 0x391 && c <= 0x3AB) ||
        (c >= 0x410 && c <= 0x42F))
        return c + 32;
    if (c >= 0x400 && c <= 0x40F) return c + 80;
    if ((c >= 0x100 && c <= 0x12F) || (c >= 0x14A && c <= 0x177)) return c | 1;
    if ((c >= 0x139 && c <= 0x148) || (c >= 0x179 && c <= 0x17E)) return c + (c & 1);
    return c == BN_NONE ? 0xFFFD : c;
}

char *bn_lower(const char *text)
{
    bn_text out = {0};
    while (*text) bn_text_add_character(&out, lower(bn_next_character(&text)));
    return bn_text_take(&out);
}
