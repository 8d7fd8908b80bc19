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

/* The parts and rules as gates over the scenario. With no protocol, contactors are at rest. */
bn_status eps_report_circuit(json_t *data, eps_model *model, const bn_protocol *protocol,
                             bn_messages *messages);
/* The verdict with its reasons, the subsystems, the logic and the cut sets. */
bn_status eps_report_findings(json_t *data, eps_model *model, const eps_report_subject *subject,
                              const bn_protocol *shown, bn_messages *messages);

#endif
