/* What the report shares with the drawing. */
#ifndef EPS_SVG_H
#define EPS_SVG_H

#include "eps/model/diagram.h"

#define EPS_COLOURS 12 /* classes f0 to f11 in drawing.css, given to the feeders in turn */

/* By part: a feeder's colour. The caller frees it. */
unsigned *eps_feeder_colours(const eps_diagram *diagram);

#endif
