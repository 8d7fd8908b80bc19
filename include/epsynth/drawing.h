/* Pictures of a diagram. Each writer appends to *out; a model that is no diagram is an input error. */
#ifndef EPSYNTH_DRAWING_H
#define EPSYNTH_DRAWING_H

#include <epsynth/model.h>

struct eps_state;

/* The single-line diagram in a simulated state, or at rest if `state` is NULL. */
bn_status eps_export_svg(bn_text *out, const eps_model *model, const struct eps_state *state,
                         bn_messages *messages);
/* The graph for Graphviz, with a cluster for each subsystem. */
bn_status eps_export_dot(bn_text *out, const eps_model *model, bn_messages *messages);

#endif
