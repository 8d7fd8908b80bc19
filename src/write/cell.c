#include "src/base/text.h"
#include <epsynth/export.h>

void bn_export_cell(bn_text *out, const char *text)
{
    char *shown = bn_escape(text);
    const char *first = shown + strspn(shown, " ");
    bool quoted = strpbrk(shown, ",;\"");
    bn_text_add(out, quoted ? "\"" : "");
    if (*first && strchr("=+-@", *first)) bn_text_add(out, "'");
    for (const char *at = shown; *at; at++) {
        if (*at == '"') bn_text_add(out, "\"");
        bn_text_append(out, at, 1);
    }
    bn_text_add(out, quoted ? "\"" : "");
    free(shown);
}
