/* The JSON that the page reads. page/model.js describes it. */
#ifndef EPS_REPORT_DATA_H
#define EPS_REPORT_DATA_H

#include "eps/model/model.h"
#include <epsynth/drawing.h>
#include <jansson.h>

/* These two take the value's reference. The readers pass only UTF-8, so only memory can fail them. */
void eps_json_set(json_t *object, const char *key, json_t *value);
void eps_json_add(json_t *array, json_t *value);
json_t *eps_json_array(json_t *object, const char *key); /* a new, empty member */
json_t *eps_json_indices(const bn_indices *indices);
json_t *eps_json_number_if(bool known, double value); /* else null */

typedef struct {
    json_t *data;
    eps_model *model;
    const eps_report_subject *subject;
    const bn_protocol *shown;    /* the logic that the diagram runs; NULL leaves the contactors at rest */
    const bn_protocol *protocol; /* the same, or NULL if that is only a stand-in */
} eps_report;

/* The parts, loads, interlocks and rules, with gates over the scenario for all that varies. */
bn_status eps_report_circuit(const eps_report *report, bn_messages *messages);
/* The verdict with its reasons, the subsystems and the logic. */
void eps_report_findings(const eps_report *report);

/* The analyses. Each gives what it finds within the limits, or null where it does not apply. `limits` is
 * NULL once the time has run out. */
json_t *eps_report_reasons(const eps_report *report, const bn_limits *limits);
json_t *eps_report_switching(const eps_report *report, const bn_limits *limits);
json_t *eps_report_worst_loads(const eps_report *report, const bn_limits *limits);
json_t *eps_report_fmea(const eps_report *report, const bn_limits *limits);
json_t *eps_report_assessment(const eps_report *report, const bn_limits *limits);

/* What an analysis gives in place of findings: that it is left out, and why. */
json_t *eps_json_left_out(const char *reason);
/* The same for a call that failed, with its first error. It frees the messages. */
json_t *eps_json_failure(bn_messages *messages);
#define EPS_OUT_OF_TIME "the time ran out"
#define EPS_TOO_LARGE "this diagram is too large for it"

#endif
