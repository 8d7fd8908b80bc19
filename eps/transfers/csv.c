/* Transfers as a spreadsheet. */
#include "src/base/map.h"
#include "src/expression/expression.h"
#include <epsynth/export.h>
#include <epsynth/transfers.h>

/* Writes the cell and a comma, and empties it. */
static void end_cell(bn_text *out, bn_text *cell)
{
    bn_export_cell(out, cell->count ? cell->at : "");
    bn_text_add(out, ",");
    bn_text_free(cell);
}

static void add_scenario(bn_text *out, const bn_scenario *scenario)
{
    bn_text cell = {0};
    BN_EACH (fact, *scenario) bn_text_format(&cell, "%s%s", cell.count ? " " : "", *fact);
    end_cell(out, &cell);
}

static void add_id(bn_text *cell, const char *id)
{
    if (cell->count) bn_text_add(cell, " ");
    bn_text_add_id(cell, id);
}

static void add_ms(bn_text *out, bool known, double ms)
{
    char *number = bn_format_number(ms);
    bn_text_format(out, ",%s", known ? number : "");
    free(number);
}

/* `which` is NULL for a step with no break. */
static void add_row(bn_text *out, const eps_step *step, const eps_break *which, bool worst)
{
    static const char *const too_long[] = {
        [EPS_BREAK_ALLOWED] = "no", [EPS_BREAK_UNDECIDED] = "unknown", [EPS_BREAK_TOO_LONG] = "yes"};
    bn_text cell = {0};
    add_scenario(out, &step->from);
    add_scenario(out, &step->to);
    bn_text_add(out, step->steady ? "yes," : "no,");
    BN_EACH (move, step->opens) add_id(&cell, move->contactor);
    end_cell(out, &cell);
    BN_EACH (move, step->closes) add_id(&cell, move->contactor);
    end_cell(out, &cell);
    BN_EACH (bus, step->lost) add_id(&cell, *bus);
    end_cell(out, &cell);
    if (!which) {
        bn_text_add(out, ",,,,,\n");
        return;
    }
    bn_export_cell(out, which->bus);
    add_ms(out, which->length.exact, which->length.ms);
    add_ms(out, which->has_limit, which->limit_ms);
    bn_text_format(out, ",%s,%s,%s\n", which->needless ? "yes" : "no", too_long[which->verdict],
                   worst ? "yes" : "no");
}

void eps_transfers_write_csv(bn_text *out, const eps_transfers *transfers)
{
    bn_map written = {0};
    bn_text_add(out, "from,to,steady,opens,closes,lost,bus,ms,max_ms,needless,too_long,worst\n");
    BN_EACH (worst, transfers->worst) {
        add_row(out, worst->step, worst->which, true);
        bn_map_add(&written, (uintptr_t)worst->which);
    }
    BN_EACH (step, transfers->steps) {
        if (!step->breaks.count) add_row(out, step, NULL, false);
        BN_EACH (which, step->breaks)
            if (!bn_map_has(&written, (uintptr_t)which)) add_row(out, step, which, false);
    }
    bn_map_free(&written);
}
