/* Pictures of a diagram. Each writer appends to *out; a model that is no diagram is an input error. */
#ifndef EPSYNTH_DRAWING_H
#define EPSYNTH_DRAWING_H

#include <epsynth/model.h>
#include <epsynth/proof.h>

BN_BEGIN_PUBLIC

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
    /* For all the page's analyses together, and for logic to show where the result has none. The page says
     * what a limit leaves out. */
    bn_limits limits;
    double hours;        /* of a flight, for the chances of loss; 0 is one hour */
    const char *signals; /* that are true as the page opens and in its analyses of faults; may be NULL */
} eps_report_subject;

/* One self-contained HTML page with the live diagram. */
bn_status eps_export_report(bn_text *out, eps_model *model, const eps_report_subject *subject,
                            bn_messages *messages);

BN_END_PUBLIC

#endif
