/* One part as an SVG group: its tooltip, symbol, status, label and gauge. */
#ifndef EPS_SVG_PARTS_H
#define EPS_SVG_PARTS_H

#include "eps/draw/geometry/picture.h"
#include "eps/draw/painter.h"

void eps_svg_part(const eps_painter *paint, const eps_figure *figure);

#endif
