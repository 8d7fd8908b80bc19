/* Pictures of a diagram. Each writer appends to *out; a model that is no diagram is an input error. */
#ifndef EPSYNTH_DRAWING_H
#define EPSYNTH_DRAWING_H

#include <epsynth/model.h>
#include <epsynth/proof.h>

struct eps_state;

/* The single-line diagram in a simulated state, or at rest if `state` is NULL. */
bn_status eps_export_svg(bn_text *out, const eps_model *model, const struct eps_state *state,
                         bn_messages *messages);
/* The graph for Graphviz, with a cluster for each subsystem. */
bn_status eps_export_dot(bn_text *out, const eps_model *model, bn_messages *messages);

/* What a report is about: the result of synthesis, or else a given protocol and its proof. */
typedef struct {
    const bn_result *result;
    const bn_protocol *protocol;
    const bn_proof *proof;
    bn_limits limits; /* for the cut sets, and for logic to show where the result has none */
} eps_report_subject;

/* One self-contained HTML page with the live diagram. */
bn_status eps_export_report(bn_text *out, eps_model *model, const eps_report_subject *subject,
                            bn_messages *messages);

#endif
