/* The report: the page's files with the drawing and the data put in. */
#include "eps/draw/svg.h"
#include "eps/model/events.h"
#include "eps/model/table.h"
#include "eps/report/data.h"
#include "src/base/work.h"

#define LEAST_LAYOUT_SECONDS                                                                                 \
    0.4 /* even past the limit, since a page is of little use with a tangled diagram */

static const char page[] = {
#include "eps/report/page/page.html.inc"
};
static const char style[] = {
#include "eps/report/page/page.css.inc"
};
/* Each after those whose constants it needs as it loads. */
static const char *const scripts[] = {
    (const char[]){
#include "eps/report/page/model.js.inc"
    },
    (const char[]){
#include "eps/report/page/power.js.inc"
    },
    (const char[]){
#include "eps/report/page/loads.js.inc"
    },
    (const char[]){
#include "eps/report/page/history.js.inc"
    },
    (const char[]){
#include "eps/report/page/scenario.js.inc"
    },
    (const char[]){
#include "eps/report/page/transfer.js.inc"
    },
    (const char[]){
#include "eps/report/page/solver.js.inc"
    },
    (const char[]){
#include "eps/report/page/why.js.inc"
    },
    (const char[]){
#include "eps/report/page/elements.js.inc"
    },
    (const char[]){
#include "eps/report/page/diagram.js.inc"
    },
    (const char[]){
#include "eps/report/page/banner.js.inc"
    },
    (const char[]){
#include "eps/report/page/timeline.js.inc"
    },
    (const char[]){
#include "eps/report/page/question.js.inc"
    },
    (const char[]){
#include "eps/report/page/explanation.js.inc"
    },
    (const char[]){
#include "eps/report/page/tables.js.inc"
    },
    (const char[]){
#include "eps/report/page/analyses.js.inc"
    },
    (const char[]){
#include "eps/report/page/main.js.inc"
    },
};

/* Appends the page from `from` up to the placeholder, and returns what follows that. */
static const char *copy_until(bn_text *out, const char *from, const char *placeholder)
{
    const char *found = strstr(from, placeholder);
    bn_text_append(out, from, (size_t)(found - from));
    return found + strlen(placeholder);
}

/* With no "<" in it, no string can end the script element that holds the data. */
static int append_json(const char *bytes, size_t size, void *out)
{
    for (size_t i = 0; i < size; i++) {
        if (bytes[i] == '<')
            bn_text_add(out, "\\u003c");
        else
            bn_text_append(out, &bytes[i], 1);
    }
    return 0;
}

static void write_page(bn_text *out, const bn_text *drawing, const json_t *data)
{
    const char *rest = copy_until(out, page, "{{style}}");
    bn_text_add(out, style);
    rest = copy_until(out, rest, "{{drawing}}");
    bn_text_add(out, strstr(drawing->at, "<svg")); /* without the XML declaration */
    rest = copy_until(out, rest, "{{data}}");
    if (json_dump_callback(data, append_json, out, JSON_COMPACT)) bn_out_of_memory();
    rest = copy_until(out, rest, "{{script}}");
    for (size_t i = 0; i < BN_COUNT(scripts); i++) bn_text_add(out, scripts[i]);
    bn_text_add(out, rest);
}

/* Limits for this share of the time that is left. False if none is. */
static bool share_time(bn_limits *limits, bn_work *clock, double share)
{
    *limits = clock->limits;
    bn_work_enter(clock, clock->stage); /* reads the time */
    if (limits->timeout <= 0) return true;
    limits->timeout = share * (limits->timeout - (clock->stage_started - clock->started));
    return limits->timeout > 0;
}

static bn_status draw(bn_text *out, const eps_report *report, bn_work *clock, bn_messages *messages)
{
    bn_limits limits;
    bn_work layout;
    share_time(&limits, clock, 0.7);
    if (clock->limits.timeout > 0 && limits.timeout < LEAST_LAYOUT_SECONDS)
        limits.timeout = LEAST_LAYOUT_SECONDS;
    bn_work_start(&layout, &limits);
    layout.activity = "laying out the diagram";
    bn_status status = eps_draw_svg(out, report->model, NULL, &layout, messages);
    eps_json_set(report->data, "roughLayout", json_boolean(layout.timed_out));
    return status;
}

/* Logic that keeps the diagram live where there is no protocol: a central controller if one would do, and
 * otherwise one that is asked only for safety and the goals. NULL if none is found. */
static bn_result *find_stand_in(const eps_model *model, const bn_result *result, bn_work *clock)
{
    bn_synthesis_options options = {.method = BN_CENTRAL, .no_sensors = true, .no_interlocks = true};
    eps_variation variation = {.assume = result->central == BN_REALIZABLE ? NULL : "false"};
    eps_model *varied = NULL;
    bn_result *found = NULL;
    if (share_time(&options.limits, clock, 0.6)) eps_model_derive(&varied, model, &variation, NULL);
    if (varied && variation.assume) eps_table_free(eps_table_withdraw(varied->diagram));
    if (varied) bn_synthesise(&found, varied->network, &options, NULL);
    eps_model_free(varied);
    return found;
}

/* Each has only a share of the time that is left, so that a hard one cannot take that of the rest. */
static void add_analyses(const eps_report *report, bn_work *clock)
{
    static const struct {
        const char *key;
        json_t *(*find)(const eps_report *report, const bn_limits *limits);
        double share;
    } analyses[] = {{"why", eps_report_reasons, 1},
                    {"switching", eps_report_switching, 0.4},
                    {"worstLoads", eps_report_worst_loads, 0.4},
                    {"fmea", eps_report_fmea, 0.3},
                    {"assessment", eps_report_assessment, 1}};
    for (size_t i = 0; i < BN_COUNT(analyses); i++) {
        bn_limits limits;
        bool has_time = share_time(&limits, clock, analyses[i].share);
        eps_json_set(report->data, analyses[i].key, analyses[i].find(report, has_time ? &limits : NULL));
    }
}

/* The signals under which the page opens and the faults are analysed. */
static bn_status add_setting(const eps_report *report, bn_messages *messages)
{
    const eps_events *events = report->model->diagram->events;
    const char *ids = report->subject->signals;
    bn_place place = {"options.signals", 0};
    eps_event_set setting = {0};
    bn_status status = BN_OK;
    if (ids) status = eps_scenario_read_ids(&setting, events, EPS_MODE_SIGNAL, ids, place, messages);
    if (status == BN_OK) status = eps_scenario_complete(&setting, events, place, messages);
    eps_json_set(report->data, "setting", eps_json_indices(&setting));
    BN_RELEASE(setting);
    return status;
}

static const char *name_logic(const eps_report *report)
{
    const bn_result *result = report->subject->result;
    if (!report->shown) return "none";
    if (report->protocol) return result ? "synthesised" : "given";
    return result->central == BN_REALIZABLE ? "central" : "best effort";
}

bn_status eps_export_report(bn_text *out, eps_model *model, const eps_report_subject *subject,
                            bn_messages *messages)
{
    const bn_protocol *protocol = subject->result ? subject->result->protocol : subject->protocol;
    eps_report report = {json_object(), model, subject, protocol, protocol};
    bn_text drawing = {0};
    bn_result *stand_in = NULL;
    bn_work clock;
    bn_work_start(&clock, &subject->limits);
    bn_status status = draw(&drawing, &report, &clock, messages);
    if (status == BN_OK) status = add_setting(&report, messages);
    if (status != BN_OK) goto done;
    if (subject->result && !protocol) stand_in = find_stand_in(model, subject->result, &clock);
    if (stand_in) report.shown = stand_in->protocol;
    eps_json_set(report.data, "logic", json_string(name_logic(&report)));
    if ((status = eps_report_circuit(&report, messages)) != BN_OK) goto done;
    eps_report_findings(&report);
    add_analyses(&report, &clock);
    write_page(out, &drawing, report.data);
done:
    json_decref(report.data);
    bn_result_free(stand_in);
    bn_text_free(&drawing);
    return status;
}
