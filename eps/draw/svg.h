/* What the report shares with the drawing. */
#ifndef EPS_SVG_H
#define EPS_SVG_H

#include "eps/model/diagram.h"
#include "src/base/work.h"
#include <epsynth/drawing.h>

#define EPS_COLOURS 12 /* classes f0 to f11 in drawing.css, given to the origins in turn */

/* By part: an origin's colour. The caller frees it. */
unsigned *eps_origin_colours(const eps_diagram *diagram);
/* eps_export_svg, with a rougher layout if the clock runs out. */
bn_status eps_draw_svg(bn_text *out, const eps_model *model, const struct eps_state *state, bn_work *clock,
                       bn_messages *messages);

#endif
