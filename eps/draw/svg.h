/* What the report shares with the drawing. */
#ifndef EPS_SVG_H
#define EPS_SVG_H

#include "eps/draw/geometry/picture.h"

#define EPS_COLOURS 12 /* classes f0 to f11 in drawing.css, given to the origins in turn */

/* By part: an origin's colour. The caller frees it. */
unsigned *eps_origin_colours(const eps_diagram *diagram);

#endif
