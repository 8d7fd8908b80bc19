/* A picture as SVG. Classes carry the state, so that the report's page can change it. */
#include "eps/draw/svg.h"
#include "eps/draw/svg_parts.h"
#include "eps/model/model.h"

static const char style[] = {
#include "eps/draw/drawing.css.inc"
};

unsigned *eps_origin_colours(const eps_diagram *diagram)
{
    unsigned *colours = BN_NEW(unsigned, diagram->parts.count);
    unsigned next = 0;
    for (size_t i = 0; i < diagram->parts.count; i++)
        if (eps_can_be_origin(&diagram->parts.at[i])) colours[i] = next++ % EPS_COLOURS;
    return colours;
}

static void draw_wire(const eps_painter *paint, const eps_wire *wire)
{
    bn_text data = {0};
    BN_EACH (point, wire->points) {
        int radius = EPS_HOP_RADIUS;
        if (!point->hop) {
            bn_text_format(&data, "%c%d %d", data.count ? 'L' : 'M', point->x, point->y);
            continue;
        }
        int step = point[-1].x < point->x ? radius : -radius;
        bn_text_format(&data, "L%d %dA%d %d 0 0 %d %d %d", point->x - step, point->y, radius, radius,
                       step > 0, point->x + step, point->y);
    }
    eps_svg_start_coloured(paint, "path", "wire", paint->scene->terminals[wire->terminal].origin);
    eps_svg_set(paint, "data-terminal", bn_format("%u", wire->terminal));
    bn_xml_attribute(paint->xml, "d", data.at);
    bn_xml_close(paint->xml);
    bn_text_free(&data);
}

static void draw_joint(const eps_painter *paint, eps_joint joint)
{
    eps_svg_start_coloured(paint, "circle", "joint", paint->scene->terminals[joint.terminal].origin);
    eps_svg_set(paint, "data-terminal", bn_format("%u", joint.terminal));
    eps_svg_set(paint, "cx", bn_format("%d", joint.x));
    eps_svg_set(paint, "cy", bn_format("%d", joint.y));
    bn_xml_attribute(paint->xml, "r", "3.5");
    bn_xml_close(paint->xml);
}

static void draw_picture(const eps_painter *paint, const eps_picture *picture)
{
    int width = picture->right - picture->left;
    int height = picture->bottom - picture->top;
    bn_xml_open(paint->xml, "svg");
    bn_xml_attribute(paint->xml, "xmlns", "http://www.w3.org/2000/svg");
    bn_xml_attribute(paint->xml, "class", "diagram");
    eps_svg_set(paint, "viewBox", bn_format("%d %d %d %d", picture->left, picture->top, width, height));
    eps_svg_set(paint, "width", bn_format("%d", width));
    eps_svg_set(paint, "height", bn_format("%d", height));
    eps_svg_set(paint, "aria-label", bn_format("Single-line diagram of %s", paint->diagram->name));
    bn_xml_open(paint->xml, "style");
    eps_svg_finish(paint, style);
    eps_svg_rectangle(paint, "paper", picture->left, picture->top, width, height);
    BN_EACH (wire, picture->wires) draw_wire(paint, wire);
    BN_EACH (joint, picture->joints) draw_joint(paint, *joint);
    BN_EACH (figure, picture->figures) eps_svg_part(paint, figure);
    bn_xml_close(paint->xml);
}

bn_status eps_draw_svg(bn_text *out, const eps_model *model, const struct eps_state *state, bn_work *clock,
                       bn_messages *messages)
{
    bn_status status = eps_need_diagram(model, messages);
    if (status != BN_OK) return status;
    eps_picture picture;
    status = eps_picture_lay_out(&picture, model->diagram, clock, messages);
    if (status == BN_OK) {
        eps_scene scene = eps_scene_of(model->diagram, state);
        eps_painter paint = {bn_xml_new(), model->diagram, &scene, eps_origin_colours(model->diagram)};
        draw_picture(&paint, &picture);
        status = bn_xml_finish(out, paint.xml, messages);
        free(paint.colours);
        eps_scene_free(&scene);
    }
    eps_picture_free(&picture);
    return status;
}

bn_status eps_export_svg(bn_text *out, const eps_model *model, const struct eps_state *state,
                         bn_messages *messages)
{
    bn_work unlimited;
    bn_work_start(&unlimited, NULL);
    return eps_draw_svg(out, model, state, &unlimited, messages);
}
