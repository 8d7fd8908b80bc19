/* The failure modes and effects table as CSV. */
#include "src/base/text.h"

#include <epsynth/export.h>
#include <epsynth/fmea.h>

static void add_cell(bn_text *out, const char *text)
{
    bn_text_add(out, ",");
    bn_export_cell(out, text ? text : "");
}

static void add_number(bn_text *out, bool known, double value)
{
    char *text = known ? bn_format_number(value) : NULL;
    add_cell(out, text);
    free(text);
}

static void join(bn_text *text, const bn_strings *words, const char *between)
{
    BN_EACH (word, *words) bn_text_format(text, "%s%s", word == words->at ? "" : between, *word);
}

static void add_list(bn_text *out, const bn_strings *words, const char *between)
{
    bn_text cell = {0};
    join(&cell, words, between);
    add_cell(out, cell.at);
    bn_text_free(&cell);
}

static void add_transfers(bn_text *out, const eps_fmea_row *row)
{
    bn_text cell = {0};
    BN_EACH (transfer, row->transfers) {
        bn_text_format(&cell, "%s%s: ", cell.count ? "; " : "", transfer->bus);
        if (!transfer->from.count) bn_text_add(&cell, "dark");
        join(&cell, &transfer->from, " ");
        bn_text_add(&cell, " -> ");
        join(&cell, &transfer->to, " ");
    }
    add_cell(out, cell.at);
    bn_text_free(&cell);
}

static void add_row(bn_text *out, const eps_fmea_row *row)
{
    bn_export_cell(out, row->fault);
    add_number(out, row->has_rate, row->rate);
    if (row->steady) {
        add_list(out, &row->opens, " ");
        add_list(out, &row->closes, " ");
        add_list(out, &row->dark, " ");
        add_transfers(out, row);
    } else {
        bn_text_add(out, ",unsteady,unsteady,unsteady,unsteady");
    }
    add_list(out, &row->lost, "; ");
    add_cell(out, row->severity);
    add_cell(out, row->latent ? "yes" : "no");
    add_number(out, row->latent, row->exposure);
    add_cell(out, row->further_known ? row->further_fault : "unknown");
    add_cell(out, row->further_loss);
}

void eps_export_fmea(bn_text *out, const eps_fmea *fmea)
{
    bn_text_add(out,
                "fault,rate per hour,contactors that open,contactors that close,buses that go dark,"
                "buses that change origin,contracts lost,severity,latent,exposure in hours,further fault,"
                "would lose");
    bn_text_add(out, fmea->signals.count ? ",signals\n" : "\n");
    BN_EACH (row, fmea->rows) {
        add_row(out, row);
        if (fmea->signals.count) add_list(out, &fmea->signals, " ");
        bn_text_add(out, "\n");
    }
}
