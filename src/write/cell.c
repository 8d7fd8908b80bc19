#include "src/base/text.h"
#include <epsynth/export.h>

void bn_export_cell(bn_text *out, const char *text)
{
    const char *first = text + strspn(text, " ");
    bool quoted = strpbrk(text, ",;\"");
    bn_text_add(out, quoted ? "\"" : "");
    if (*first && strchr("=+-@\t\r\n", *first)) bn_text_add(out, "'");
    for (; *text; text++) {
        if (*text == '"') bn_text_add(out, "\"");
        bn_text_append(out, (unsigned char)*text < ' ' ? " " : text, 1);
    }
    bn_text_add(out, quoted ? "\"" : "");
}
