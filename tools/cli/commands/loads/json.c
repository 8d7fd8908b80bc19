#include "json.h"

#include "print/json.h"
#include "run/messages.h"

static json_t *json_loading(const eps_loading *loading)
{
    return json_pack("{sf sf ss}", "carries", loading->carries, "limit", loading->limit, "unit",
                     loading->unit);
}

static json_t *json_endurance(const eps_endurance *endurance)
{
    return json_pack("{sf ss sf sf}", "carries", endurance->carries, "unit", endurance->unit, "capacity_wh",
                     endurance->capacity, "hours", endurance->hours);
}

/* Takes the figures. */
static json_t *json_extreme(const char *id, json_t *figures, const eps_extreme *where)
{
    json_t *entry = json_pack("{ss}", "id", id);
    json_object_update_new(entry, figures);
    json_object_update_new(entry, json_pack("{so so sb}", "scenario", cli_json_strings(&where->scenario),
                                            "after", cli_json_lists(&where->earlier), "exact", where->exact));
    return entry;
}

static json_t *json_case(const eps_load_case *one)
{
    json_t *loads = json_object(), *endurance = json_object();
    CLI_EACH (loading, one->loads) json_object_set_new(loads, loading->id, json_loading(loading));
    CLI_EACH (battery, one->endurance) json_object_set_new(endurance, battery->id, json_endurance(battery));
    return json_pack("{so so sb sb so so so so}", "phase", cli_json_string(one->phase), "scenario",
                     cli_json_strings(&one->scenario), "required", one->required, "steady", one->steady,
                     "loads", loads, "shed", cli_json_strings(&one->shed), "lost",
                     cli_json_strings(&one->lost), "endurance", endurance);
}

json_t *cli_json_load_analysis(const cli_run *run, const eps_load_analysis *analysis)
{
    json_t *worst = json_array(), *least = json_array(), *cases = json_array();
    CLI_EACH (one, analysis->worst)
        json_array_append_new(worst, json_extreme(one->loading.id, json_loading(&one->loading), &one->where));
    CLI_EACH (one, analysis->least)
        json_array_append_new(least,
                              json_extreme(one->endurance.id, json_endurance(&one->endurance), &one->where));
    CLI_EACH (one, analysis->cases) json_array_append_new(cases, json_case(one));
    return json_pack("{ss so so so sb sb sb sb so}", "verdict", eps_loads_verdict_name(analysis->verdict),
                     "worst", worst, "endurance", least, "cases", cases, "complete", analysis->complete,
                     "exact", analysis->exact, "feedback", analysis->feedback, "oscillates",
                     analysis->oscillates, "warnings", cli_json_warnings(run));
}
