#include "eps/draw/labels.h"

enum { LONGEST_LABEL = 220, FULL_WIDTH = 112 };

/* The width of the character that this byte starts, in hundredths of the font size. */
static int advance(char byte)
{
    unsigned char code = (unsigned char)byte;
    if (code >= 0xF0) return 135;
    if (code >= 0xC0) return FULL_WIDTH;
    if (code >= 0x80) return 0;
    if (strchr("iIjl.,:;|!' ", byte)) return 36;
    if (strchr("MWmw@%", byte)) return 100;
    if (strchr("#&+<=>^~", byte)) return 84;
    return byte >= 'A' && byte <= 'Z' ? 76 : 64;
}

int eps_text_width(const char *text, int font_size)
{
    size_t hundredths = 0;
    for (; *text; text++) hundredths += (size_t)advance(*text);
    return (int)((hundredths * (size_t)font_size + 99) / 100);
}

char *eps_shorten(const char *text, int font_size, int room)
{
    int left = room * 100 / font_size;
    size_t kept = 0;
    for (size_t i = 0; text[i]; i++) {
        left -= advance(text[i]);
        if (left < 0) return bn_format("%.*s\xE2\x80\xA6", (int)kept, text);
        if (left >= FULL_WIDTH) kept = i + 1;
    }
    return bn_copy(text);
}

/* As in drawing.css, with one more for the bold names of buses. */
static int font_size_of(const eps_part *part)
{
    if (part->kind == EPS_BUS) return 14;
    return part->kind == EPS_CONTACTOR || part->kind == EPS_JUNCTION ? 10 : 12;
}

char *eps_label(const eps_part *part)
{
    const char *label = part->note.label;
    return eps_shorten(label && *label ? label : part->id, font_size_of(part), LONGEST_LABEL);
}

int eps_label_width(const eps_part *part)
{
    char *label = eps_label(part);
    int width = eps_text_width(label, font_size_of(part));
    free(label);
    return width;
}
