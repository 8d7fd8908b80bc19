/* The library's analyses of the logic, as the page shows them. */
#include "eps/draw/scene.h"
#include "eps/model/events.h"
#include "eps/report/data.h"
#include "src/write/json.h"
#include <epsynth/fmea.h>
#include <epsynth/loads.h>

enum { MOST_FMEA_ROWS = 1000 };

static json_t *hazard_of(const bn_violation *hazard)
{
    return json_pack("{ss ss so so so}", "contactor", hazard->contactor, "rule", hazard->rule, "scenario",
                     bn_json_strings(&hazard->scenario), "misplaced", bn_json_strings(&hazard->misplaced),
                     "paths", bn_json_strings(&hazard->paths));
}

static json_t *switching_of(const char *verdict, const bn_protocol *protocol)
{
    json_t *found = json_pack("{ss ss? s[]}", "verdict", verdict, "remark", protocol->hazard, "hazards");
    json_t *list = eps_json_array(found, "wires");
    bn_wires wires = bn_protocol_wires(protocol);
    BN_EACH (wire, wires)
        eps_json_add(list,
                     json_pack("{ss ss ss}", "contactor", wire->control, "from", wire->from, "to", wire->to));
    BN_RELEASE(wires);
    return found;
}

/* Synthesis has proved its interlocks unless it says otherwise. Any other logic is searched for hazards. */
json_t *eps_report_switching(const eps_report *report, const bn_limits *limits)
{
    const bn_result *result = report->subject->result;
    if (!report->protocol) return json_null();
    if (result && result->interlocks == BN_INTERLOCKS_ALL) return switching_of("safe", report->protocol);
    if (!limits) return switching_of("unknown", report->protocol);
    bn_proof *proof = NULL;
    bn_proof_options options = {.limits = *limits, .switching = true};
    if (bn_verify(&proof, report->model->network, report->protocol, &options, NULL) != BN_OK)
        return switching_of("unknown", report->protocol);
    json_t *found =
        switching_of(proof->switching && proof->exhaustive ? "safe" : "unknown", report->protocol);
    BN_EACH (violation, proof->violations) {
        if (violation->kind != BN_BROKEN_SWITCHING) continue;
        eps_json_add(json_object_get(found, "hazards"), hazard_of(violation));
        eps_json_set(found, "verdict", json_string("hazard"));
    }
    bn_proof_free(proof);
    return found;
}

static json_t *extreme_of(const eps_extreme *where)
{
    json_t *extreme =
        json_pack("{sb so}", "exact", where->exact, "scenario", bn_json_strings(&where->scenario));
    json_t *earlier = eps_json_array(extreme, "earlier");
    BN_EACH (scenario, where->earlier) eps_json_add(earlier, bn_json_strings(scenario));
    return extreme;
}

static bool has_capacities(const eps_diagram *diagram)
{
    BN_EACH (part, diagram->parts)
        if (part->capacity.unit) return true;
    return false;
}

json_t *eps_report_worst_loads(const eps_report *report, const bn_limits *limits)
{
    const eps_diagram *diagram = report->model->diagram;
    if (!report->protocol || !(eps_has_ratings(diagram) || has_capacities(diagram))) return json_null();
    if (!limits) return eps_json_left_out(EPS_OUT_OF_TIME);
    eps_load_analysis *analysis = NULL;
    bn_messages messages = {0};
    eps_load_options options = {.has_order = true, .order = 0, .limits = *limits};
    if (eps_loads_analyse(&analysis, report->model, report->protocol, &options, &messages) != BN_OK)
        return eps_json_failure(&messages);
    json_t *found = json_pack("{ss}", "verdict", eps_loads_verdict_name(analysis->verdict));
    json_t *worst = eps_json_array(found, "worst"), *least = eps_json_array(found, "endurance");
    BN_EACH (one, analysis->worst)
        eps_json_add(worst, json_pack("{ss sf sf ss so}", "id", one->loading.id, "carries",
                                      one->loading.carries, "limit", one->loading.limit, "unit",
                                      one->loading.unit, "where", extreme_of(&one->where)));
    BN_EACH (one, analysis->least)
        eps_json_add(least, json_pack("{ss sf ss sf so}", "id", one->endurance.id, "carries",
                                      one->endurance.carries, "unit", one->endurance.unit, "hours",
                                      one->endurance.hours, "where", extreme_of(&one->where)));
    eps_load_analysis_free(analysis);
    bn_messages_free(&messages);
    return found;
}

static json_t *fmea_row_of(const eps_fmea_row *row)
{
    json_t *entry = json_pack("{ss so so sb so so so so ss? ss? ss? sb}", "fault", row->fault, "rate",
                              eps_json_number_if(row->has_rate, row->rate), "exposure",
                              eps_json_number_if(row->latent, row->exposure), "steady", row->steady, "opens",
                              bn_json_strings(&row->opens), "closes", bn_json_strings(&row->closes), "dark",
                              bn_json_strings(&row->dark), "lost", bn_json_strings(&row->lost), "severity",
                              row->severity, "furtherFault", row->further_fault, "furtherLoss",
                              row->further_loss, "furtherKnown", row->further_known);
    json_t *transfers = eps_json_array(entry, "transfers");
    BN_EACH (transfer, row->transfers)
        eps_json_add(transfers,
                     json_pack("{ss so}", "bus", transfer->bus, "to", bn_json_strings(&transfer->to)));
    return entry;
}

json_t *eps_report_fmea(const eps_report *report, const bn_limits *limits)
{
    size_t faults = report->model->diagram->events->faults;
    if (!report->protocol || !faults) return json_null();
    if (faults > MOST_FMEA_ROWS) return eps_json_left_out(EPS_TOO_LARGE);
    if (!limits) return eps_json_left_out(EPS_OUT_OF_TIME);
    eps_fmea *fmea = NULL;
    bn_messages messages = {0};
    eps_fmea_options options = {report->subject->signals, *limits};
    if (eps_fmea_find(&fmea, report->model, report->protocol, &options, &messages) != BN_OK)
        return eps_json_failure(&messages);
    json_t *found = json_pack("{so}", "lostAnyway", bn_json_strings(&fmea->lost_anyway));
    json_t *rows = eps_json_array(found, "rows");
    BN_EACH (row, fmea->rows) eps_json_add(rows, fmea_row_of(row));
    eps_fmea_free(fmea);
    bn_messages_free(&messages);
    return found;
}
