/* The report: the page's files with the drawing and the data put in. */
#include "eps/model/table.h"
#include "eps/report/data.h"

static const char page[] = {
#include "eps/report/page/page.html.inc"
};
static const char style[] = {
#include "eps/report/page/page.css.inc"
};
static const char model_script[] = {
#include "eps/report/page/model.js.inc"
};
static const char history_script[] = {
#include "eps/report/page/history.js.inc"
};
static const char scenario_script[] = {
#include "eps/report/page/scenario.js.inc"
};
static const char elements_script[] = {
#include "eps/report/page/elements.js.inc"
};
static const char diagram_script[] = {
#include "eps/report/page/diagram.js.inc"
};
static const char banner_script[] = {
#include "eps/report/page/banner.js.inc"
};
static const char explanation_script[] = {
#include "eps/report/page/explanation.js.inc"
};
static const char tables_script[] = {
#include "eps/report/page/tables.js.inc"
};
static const char main_script[] = {
#include "eps/report/page/main.js.inc"
};
/* Each after those whose constants it needs as it loads. */
static const char *const scripts[] = {model_script,       history_script, scenario_script,
                                      elements_script,    diagram_script, banner_script,
                                      explanation_script, tables_script,  main_script};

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

/* Logic that keeps the diagram live where there is no protocol: a central controller if one would do, and
 * otherwise one that is asked only for safety and the goals. */
static bn_status find_stand_in(bn_result **out, const eps_model *model, const eps_report_subject *subject)
{
    bn_synthesis_options options = {
        .method = BN_CENTRAL, .no_sensors = true, .limits = subject->limits, .no_interlocks = true};
    eps_variation variation = {.assume = subject->result->central == BN_REALIZABLE ? NULL : "false"};
    eps_model *varied = NULL;
    bn_status status = eps_model_derive(&varied, model, &variation, NULL);
    if (varied && variation.assume) eps_table_free(eps_table_withdraw(varied->diagram));
    if (varied) status = bn_synthesise(out, varied->network, &options, NULL);
    eps_model_free(varied);
    return status;
}

bn_status eps_export_report(bn_text *out, eps_model *model, const eps_report_subject *subject,
                            bn_messages *messages)
{
    bn_text drawing = {0};
    bn_status status = eps_export_svg(&drawing, model, NULL, messages);
    if (status != BN_OK) return status;
    const bn_result *result = subject->result;
    const bn_protocol *shown = result ? result->protocol : subject->protocol;
    const char *logic = result ? "synthesised" : "given";
    bn_result *stand_in = NULL;
    if (result && !shown) {
        if (find_stand_in(&stand_in, model, subject) == BN_OK) shown = stand_in->protocol;
        logic = result->central == BN_REALIZABLE ? "central" : "best effort";
    }
    json_t *data = json_object();
    eps_json_set(data, "logic", json_string(shown ? logic : "none"));
    status = eps_report_circuit(data, model, shown, messages);
    if (status == BN_OK) status = eps_report_findings(data, model, subject, shown, messages);
    if (status == BN_OK) write_page(out, &drawing, data);
    json_decref(data);
    bn_result_free(stand_in);
    bn_text_free(&drawing);
    return status;
}
