#include "src/write/header.h"

/* The quotes keep a final backslash from continuing the comment, and a first word from being a directive. */
void bn_write_comment(bn_text *out, const char *mark, const char *label, const char *text)
{
    bn_text_format(out, "%s%s \"", mark, label);
    size_t start = out->count;
    bn_text_add_escaped(out, text);
    for (size_t i = start; i < out->count; i++)
        if (out->at[i] == '?') out->at[i] = ' '; /* two would start a trigraph of C */
    bn_text_add(out, "\"\n");
}

void bn_write_header(bn_text *out, const char *mark, const bn_network *network, const bn_protocol *protocol,
                     const char *warning)
{
    bn_write_comment(out, mark, "Written by epsynth for", network->name);
    if (protocol->variation) bn_write_comment(out, mark, "Made under the variation", protocol->variation);
    if (network->variation && !bn_protocol_check_variation(protocol, network, NULL))
        bn_write_comment(out, mark, "Exported under the variation", network->variation);
    if (warning) bn_write_comment(out, mark, "WARNING:", warning);
}
