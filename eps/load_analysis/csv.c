/* The load analysis as a spreadsheet, with one part in one scenario to a row. */
#include <epsynth/export.h>
#include <epsynth/loads.h>

#include <string.h>

#include "src/base/text.h"

/* Of the first two, one may be NULL; both are for a case with no figures. Of the last two, one is NULL. */
typedef struct {
    const char *kind;
    const eps_loading *loading;
    const eps_endurance *endurance;
    const eps_load_case *one;
    const eps_extreme *where;
} row;

static void add_text(bn_text *out, const char *text)
{
    bn_text_add(out, ",");
    bn_export_cell(out, text ? text : "");
}

static void add_taken(bn_text *out, char *text)
{
    add_text(out, text);
    free(text);
}

static void add_flag(bn_text *out, bool value)
{
    add_text(out, value ? "yes" : "no");
}

static void add_scenario(bn_text *cell, const bn_scenario *scenario)
{
    BN_EACH (fact, *scenario) bn_text_format(cell, "%s%s", fact == scenario->at ? "" : " ", *fact);
}

static void add_figures(bn_text *out, const eps_loading *loading, const eps_endurance *endurance)
{
    if (loading) {
        add_text(out, loading->id);
        add_taken(out, bn_format_number(loading->carries));
        add_text(out, loading->unit);
        add_taken(out, bn_format_number(loading->limit));
        add_taken(out, bn_format_number(eps_loading_percent(loading)));
        add_flag(out, loading->carries > loading->limit);
    } else {
        add_text(out, endurance ? endurance->id : NULL);
        add_taken(out, endurance ? bn_format_number(endurance->carries) : NULL);
        add_text(out, endurance ? endurance->unit : NULL);
        bn_text_add(out, ",,,");
    }
    add_taken(out, endurance ? bn_format_number(endurance->hours) : NULL);
}

static void add_row(bn_text *out, row r)
{
    bn_text cell = {0};
    bn_text_add(out, r.kind);
    add_text(out, r.one ? r.one->phase : NULL);
    for (size_t i = 0; r.where && i < r.where->earlier.count; i++) {
        add_scenario(&cell, &r.where->earlier.at[i]);
        bn_text_add(&cell, r.where->earlier.at[i].count ? ", then " : "no fault, then ");
    }
    const bn_scenario *scenario = r.one ? &r.one->scenario : &r.where->scenario;
    add_scenario(&cell, scenario);
    if (cell.count && !scenario->count) bn_text_add(&cell, "no fault");
    add_taken(out, bn_text_take(&cell));
    add_figures(out, r.loading, r.endurance);
    add_taken(out, r.one ? bn_spell_ids(&r.one->shed, " ") : NULL);
    add_taken(out, r.one ? bn_spell_ids(&r.one->lost, " ") : NULL);
    add_flag(out, !r.one || r.one->required);
    add_flag(out, r.one ? r.one->steady : r.where->exact);
    bn_text_add(out, "\n");
}

static const eps_endurance *endurance_in(const eps_load_case *one, const char *id)
{
    BN_EACH (endurance, one->endurance)
        if (strcmp(endurance->id, id) == 0) return endurance;
    return NULL;
}

static bool is_rated(const eps_load_case *one, const char *id)
{
    BN_EACH (loading, one->loads)
        if (strcmp(loading->id, id) == 0) return true;
    return false;
}

void eps_load_analysis_write_csv(bn_text *out, const eps_load_analysis *analysis)
{
    bn_text_add(out, "row,phase,scenario,part,carries,unit,limit,percent,overloaded,hours,shed,lost,"
                     "required,exact\n");
    BN_EACH (worst, analysis->worst) add_row(out, (row){"worst", &worst->loading, .where = &worst->where});
    BN_EACH (least, analysis->least)
        add_row(out, (row){"endurance", .endurance = &least->endurance, .where = &least->where});
    BN_EACH (one, analysis->cases) {
        BN_EACH (loading, one->loads)
            add_row(out, (row){"case", loading, endurance_in(one, loading->id), .one = one});
        BN_EACH (endurance, one->endurance)
            if (!is_rated(one, endurance->id))
                add_row(out, (row){"case", .endurance = endurance, .one = one});
        if (!one->loads.count && !one->endurance.count) add_row(out, (row){"case", .one = one});
    }
}
