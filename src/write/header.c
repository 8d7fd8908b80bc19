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

static void write_hazard(bn_text *out, const char *mark, const char *hazard)
{
    static const char rule[] =
        "================================================================================";
    bn_text_format(out, "%s%s\n%sNOT PROVED SAFE WHILE CONTACTORS MOVE: the interlocks are partial.\n", mark,
                   rule, mark);
    bn_write_comment(out, mark, "HAZARD:", hazard);
    bn_text_format(out, "%s%s\n", mark, rule);
}

void bn_write_switching(bn_text *out, const char *mark, const bn_protocol *protocol,
                        const bn_export_remarks *remarks, bool interlocked, bool has_drive)
{
    const char *hazard = remarks->hazard ? remarks->hazard : protocol->hazard;
    if (remarks->switching_proved)
        bn_text_format(out, "%sSwitching is proved: %sno closing is a hazard.\n", mark,
                       interlocked ? "behind the drive stages, " : "");
    else if (hazard)
        write_hazard(out, mark, hazard);
    else
        bn_text_format(out, "%sSwitching was not checked, so a closing may be a hazard.\n", mark);
    if (!interlocked)
        bn_text_format(out, "%sThe protocol has no interlocks, so no closing waits for an opening.\n", mark);
    if (interlocked && !has_drive)
        bn_text_format(out, "%sThis file has the commands alone. They need drive stages, which it lacks.\n",
                       mark);
}
