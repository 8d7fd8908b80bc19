#include "eps/draw/geometry/labels.h"

enum { FULL_WIDTH = 112 }; /* of an ellipsis, and of most characters beyond ASCII */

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

static const char *text_of(const eps_part *part)
{
    return part->note.label && *part->note.label ? part->note.label : part->id;
}

char *eps_label(const eps_part *part, int room)
{
    return eps_shorten(text_of(part), font_size_of(part), room);
}

int eps_label_width(const eps_part *part)
{
    return eps_text_width(text_of(part), font_size_of(part));
}

static char *status_suffix(uint32_t origins)
{
    return origins > 1 ? bn_format(" +%u", origins - 1) : bn_copy("");
}

int eps_status_suffix_width(uint32_t origins)
{
    char *suffix = status_suffix(origins);
    int width = eps_text_width(suffix, EPS_STATUS_FONT_SIZE);
    free(suffix);
    return width;
}

char *eps_status(const char *name, uint32_t origins, int room)
{
    char *suffix = status_suffix(origins);
    char *first =
        eps_shorten(name, EPS_STATUS_FONT_SIZE, room - eps_text_width(suffix, EPS_STATUS_FONT_SIZE));
    char *status = bn_format("%s%s", first, suffix);
    free(first);
    free(suffix);
    return status;
}
