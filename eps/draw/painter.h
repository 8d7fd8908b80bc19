/* Writing the elements of an SVG drawing. */
#ifndef EPS_PAINTER_H
#define EPS_PAINTER_H

#include "eps/draw/scene.h"
#include "src/write/xml.h"

typedef struct {
    bn_xml *xml;
    const eps_diagram *diagram;
    const eps_scene *scene;
    unsigned *colours; /* by part */
} eps_painter;

/* Sets an attribute of the open element, and frees `value`. */
void eps_svg_set(const eps_painter *paint, const char *name, char *value);
/* Gives the open element its text, and closes it. */
void eps_svg_finish(const eps_painter *paint, const char *text);
/* Opens an element in the colour of an origin; BN_NONE is unpowered. */
void eps_svg_start_coloured(const eps_painter *paint, const char *name, const char *classes, uint32_t origin);
void eps_svg_start_text(const eps_painter *paint, const char *classes, int x, int y);
/* Writes nothing if `data` is NULL. `transform` may be NULL. */
void eps_svg_path(const eps_painter *paint, const char *classes, const char *data, const char *transform);
void eps_svg_rectangle(const eps_painter *paint, const char *classes, int x, int y, int width, int height);

#endif
