#include "eps/draw/painter.h"

void eps_svg_set(const eps_painter *paint, const char *name, char *value)
{
    bn_xml_attribute(paint->xml, name, value);
    free(value);
}

void eps_svg_finish(const eps_painter *paint, const char *text)
{
    bn_xml_text(paint->xml, text);
    bn_xml_close(paint->xml);
}

void eps_svg_start_coloured(const eps_painter *paint, const char *name, const char *classes, uint32_t origin)
{
    bn_xml_open(paint->xml, name);
    if (!paint->scene->is_live)
        bn_xml_attribute(paint->xml, "class", classes);
    else if (origin == BN_NONE)
        eps_svg_set(paint, "class", bn_format("%s dead", classes));
    else
        eps_svg_set(paint, "class", bn_format("%s f%u", classes, paint->colours[origin]));
}

void eps_svg_path(const eps_painter *paint, const char *classes, const char *data, const char *transform)
{
    if (!data) return;
    bn_xml_open(paint->xml, "path");
    bn_xml_attribute(paint->xml, "class", classes);
    bn_xml_attribute(paint->xml, "d", data);
    if (transform) bn_xml_attribute(paint->xml, "transform", transform);
    bn_xml_close(paint->xml);
}

void eps_svg_rectangle(const eps_painter *paint, const char *classes, int x, int y, int width, int height)
{
    bn_xml_open(paint->xml, "rect");
    bn_xml_attribute(paint->xml, "class", classes);
    eps_svg_set(paint, "x", bn_format("%d", x));
    eps_svg_set(paint, "y", bn_format("%d", y));
    eps_svg_set(paint, "width", bn_format("%d", width));
    eps_svg_set(paint, "height", bn_format("%d", height));
    bn_xml_close(paint->xml);
}

void eps_svg_start_text(const eps_painter *paint, const char *classes, int x, int y)
{
    bn_xml_open(paint->xml, "text");
    bn_xml_attribute(paint->xml, "class", classes);
    eps_svg_set(paint, "x", bn_format("%d", x));
    eps_svg_set(paint, "y", bn_format("%d", y));
}
