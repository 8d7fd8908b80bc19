/* The gauge of a rated part: its rating at rest, and in a state the share of its limit that it carries. */
#ifndef EPS_GAUGE_H
#define EPS_GAUGE_H

#include "eps/draw/geometry/picture.h"
#include "eps/draw/painter.h"

void eps_svg_gauge(const eps_painter *paint, const eps_figure *figure);

#endif
