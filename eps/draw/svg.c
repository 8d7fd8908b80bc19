/* A picture as SVG. Classes carry the state, so that the report's page can change it. */
#include "eps/draw/svg.h"
#include "eps/draw/labels.h"
#include "eps/draw/picture.h"
#include "eps/draw/scene.h"
#include "eps/model/model.h"
#include "src/write/xml.h"

static const char style[] = {
#include "eps/draw/drawing.css.inc"
};

#define GENERATOR "M-18 0a18 18 0 1 0 36 0a18 18 0 1 0-36 0z"
#define BOX "M-18-18h36v36h-36z"
#define AC_OVER_DC "M-18 18L18-18M-14-9q3-6 6 0t6 0M2 7h12M2 11h2m3 0h2m3 0h2"

/* Each is drawn with its input, or a source with its body, above. */
static const struct {
    const char *outline, *detail;
} symbols[EPS_KIND_COUNT] = {
    [EPS_GENERATOR] = {GENERATOR, "M-10 0q5-12 10 0t10 0"},
    [EPS_BATTERY] = {NULL, "M0 18V9M-15 9h30M-7 3h14M-15-3h30M-7-9h14M0-9v-6M-4-15h8M9 15h6m-3-3v6"},
    [EPS_RECTIFIER] = {BOX, AC_OVER_DC},
    [EPS_INVERTER] = {BOX, "M-18 18L18-18M-14-11h12M-14-7h2m3 0h2m3 0h2M2 9q3-6 6 0t6 0"},
    [EPS_DIODE] = {"M-11-9h22L0 9z", "M0-18v9M0 9v9M-11 9h22"},
    [EPS_TRANSFORMER] = {NULL,
                         "M-11-7a11 11 0 1 0 22 0a11 11 0 1 0-22 0M-11 7a11 11 0 1 0 22 0a11 11 0 1 0-22 0"},
    [EPS_CONTACTOR] =
        {"M-2.4-9a2.4 2.4 0 1 0 4.8 0a2.4 2.4 0 1 0-4.8 0M-2.4 9a2.4 2.4 0 1 0 4.8 0a2.4 2.4 0 1 0-4.8 0",
         NULL},
};
static const char dc_generator_detail[] = "M-10-3h20M-10 3h4m4 0h4m4 0h4";

typedef struct {
    bn_xml *xml;
    const eps_diagram *diagram;
    const eps_scene *scene;
    unsigned *colours;
} painter;

unsigned *eps_feeder_colours(const eps_diagram *diagram)
{
    unsigned *colours = BN_NEW(unsigned, diagram->parts.count);
    unsigned next = 0;
    for (size_t i = 0; i < diagram->parts.count; i++)
        if (eps_is_feeder(&diagram->parts.at[i])) colours[i] = next++ % EPS_COLOURS;
    return colours;
}

/* Takes the value. */
static void set(const painter *paint, const char *name, char *value)
{
    bn_xml_attribute(paint->xml, name, value);
    free(value);
}

static void finish(const painter *paint, const char *text)
{
    bn_xml_text(paint->xml, text);
    bn_xml_close(paint->xml);
}

/* Starts an element in the colour of a feeder; BN_NONE is unpowered. */
static void start_coloured(const painter *paint, const char *name, const char *classes, uint32_t feeder)
{
    bn_xml_open(paint->xml, name);
    if (!paint->scene->is_live)
        bn_xml_attribute(paint->xml, "class", classes);
    else if (feeder == BN_NONE)
        set(paint, "class", bn_format("%s dead", classes));
    else
        set(paint, "class", bn_format("%s f%u", classes, paint->colours[feeder]));
}

static void path(const painter *paint, const char *classes, const char *data, const char *transform)
{
    if (!data) return;
    bn_xml_open(paint->xml, "path");
    bn_xml_attribute(paint->xml, "class", classes);
    bn_xml_attribute(paint->xml, "d", data);
    if (transform) bn_xml_attribute(paint->xml, "transform", transform);
    bn_xml_close(paint->xml);
}

static void rectangle(const painter *paint, const char *classes, int x, int y, int width, int height)
{
    bn_xml_open(paint->xml, "rect");
    bn_xml_attribute(paint->xml, "class", classes);
    set(paint, "x", bn_format("%d", x));
    set(paint, "y", bn_format("%d", y));
    set(paint, "width", bn_format("%d", width));
    set(paint, "height", bn_format("%d", height));
    bn_xml_close(paint->xml);
}

static void start_text(const painter *paint, const char *classes, int x, int y)
{
    bn_xml_open(paint->xml, "text");
    bn_xml_attribute(paint->xml, "class", classes);
    set(paint, "x", bn_format("%d", x));
    set(paint, "y", bn_format("%d", y));
}

static void draw_wire(const painter *paint, const eps_wire *wire)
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
    start_coloured(paint, "path", "wire", paint->scene->terminals[wire->terminal].feeder);
    set(paint, "data-terminal", bn_format("%u", wire->terminal));
    bn_xml_attribute(paint->xml, "d", data.at);
    bn_xml_close(paint->xml);
    bn_text_free(&data);
}

static void draw_joint(const painter *paint, eps_joint joint)
{
    start_coloured(paint, "circle", "joint", paint->scene->terminals[joint.terminal].feeder);
    set(paint, "data-terminal", bn_format("%u", joint.terminal));
    set(paint, "cx", bn_format("%d", joint.x));
    set(paint, "cy", bn_format("%d", joint.y));
    bn_xml_attribute(paint->xml, "r", "3.5");
    bn_xml_close(paint->xml);
}

static void draw_status(const painter *paint, const eps_figure *figure)
{
    eps_supply supply = paint->scene->terminals[eps_output_terminal(figure->part)];
    int room = EPS_STATUS_WIDTH;
    char *others = supply.count > 1 ? bn_format(" +%u", supply.count - 1) : bn_copy("");
    char *first =
        eps_shorten(supply.count ? paint->diagram->parts.at[supply.feeder].id : "DARK", 9,
                    eps_text_width(others, 9) < room / 2 ? room - eps_text_width(others, 9) : room / 2);
    char *text = bn_format("%s%s", first, others);
    start_text(paint, "status", figure->left - figure->x, 17);
    set(paint, "data-room", bn_format("%d", room));
    finish(paint, paint->scene->is_live ? text : "");
    free(text);
    free(first);
    free(others);
}

static void draw_body(const painter *paint, const eps_figure *figure)
{
    const eps_part *part = &paint->diagram->parts.at[figure->part];
    int left = figure->left - figure->x;
    int width = figure->right - figure->left;
    if (part->kind == EPS_BUS) {
        rectangle(paint, "reach", left - 3, -20, width + 6, 40);
        rectangle(paint, "bar", left, -4, width, 8);
        draw_status(paint, figure);
    } else if (part->kind == EPS_JUNCTION) {
        rectangle(paint, "reach", left - 8, -8, width + 16, 16);
        if (!width) path(paint, "joint", "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0", NULL);
    } else if (part->kind == EPS_CONTACTOR) {
        rectangle(paint, "reach", -14, -14, 28, 28);
        bn_xml_open(paint->xml, "g");
        if (figure->horizontal) bn_xml_attribute(paint->xml, "transform", "rotate(90)");
        bool closed = paint->scene->parts[figure->part].on;
        path(paint, "blade", "M0 9V-9", closed ? "rotate(0 0 9)" : "rotate(-32 0 9)");
        path(paint, "symbol", symbols[part->kind].outline, NULL);
        bn_xml_close(paint->xml);
    } else {
        bool generator = part->kind == EPS_GENERATOR;
        const char *turn = figure->flipped && !generator ? "rotate(180)" : NULL;
        rectangle(paint, "reach", -22, -22, 44, 44);
        path(paint, "symbol", symbols[part->kind].outline, turn);
        path(paint, "detail", generator && part->dc ? dc_generator_detail : symbols[part->kind].detail, turn);
    }
    bool large = eps_is_source(part) || eps_has_two_terminals(part);
    path(paint, "cross", large ? "M-15-15l30 30m0-30l-30 30" : "M-6-6l12 12m0-12l-12 12", NULL);
}

static void draw_name(const painter *paint, const eps_figure *figure)
{
    const eps_part *part = &paint->diagram->parts.at[figure->part];
    if (part->kind == EPS_BUS)
        start_text(paint, "name", figure->left - figure->x, -9);
    else if (part->kind == EPS_JUNCTION)
        start_text(paint, "name", figure->right - figure->x + EPS_LABEL_GAP, -7);
    else if (eps_is_source(part))
        start_text(paint, "name", 0, figure->flipped ? 32 : -24);
    else if (figure->horizontal)
        start_text(paint, "name", 0, 18);
    else
        start_text(paint, "name", EPS_LABEL_GAP + (part->kind == EPS_CONTACTOR ? 2 : EPS_SYMBOL_REACH), 4);
    if (eps_is_source(part) || figure->horizontal) bn_xml_attribute(paint->xml, "text-anchor", "middle");
    char *label = eps_label(part);
    finish(paint, label);
    free(label);
}

static void draw_figure(const painter *paint, const eps_figure *figure)
{
    const eps_part *part = &paint->diagram->parts.at[figure->part];
    eps_condition condition = paint->scene->parts[figure->part];
    bool contactor = part->kind == EPS_CONTACTOR;
    uint32_t beside = contactor ? paint->diagram->links.at[part->link].from : figure->part;
    uint32_t feeder =
        eps_is_feeder(part) ? figure->part : paint->scene->terminals[eps_output_terminal(beside)].feeder;
    if ((contactor || eps_is_feeder(part)) && !condition.on) feeder = BN_NONE;
    char *text = bn_format("part %s%s%s", eps_kind_name(part->kind),
                           contactor && condition.on ? " closed" : "", condition.failed ? " failed" : "");
    start_coloured(paint, "g", text, feeder);
    free(text);
    set(paint, "data-part", bn_format("%u", figure->part));
    bn_xml_attribute(paint->xml, "data-id", part->id);
    set(paint, "transform", bn_format("translate(%d %d)", figure->x, figure->y));
    const eps_note *note = &part->note;
    text = bn_format("%s %s%s%s%s%s", eps_kind_name(part->kind), part->id, note->label ? ": " : "",
                     note->label ? note->label : "", note->description ? "\n" : "",
                     note->description ? note->description : "");
    bn_xml_open(paint->xml, "title");
    finish(paint, text);
    free(text);
    draw_body(paint, figure);
    draw_name(paint, figure);
    bn_xml_close(paint->xml);
}

static void draw_picture(const painter *paint, const eps_picture *picture)
{
    int width = picture->right - picture->left;
    int height = picture->bottom - picture->top;
    bn_xml_open(paint->xml, "svg");
    bn_xml_attribute(paint->xml, "xmlns", "http://www.w3.org/2000/svg");
    bn_xml_attribute(paint->xml, "class", "diagram");
    set(paint, "viewBox", bn_format("%d %d %d %d", picture->left, picture->top, width, height));
    set(paint, "width", bn_format("%d", width));
    set(paint, "height", bn_format("%d", height));
    set(paint, "aria-label", bn_format("Single-line diagram of %s", paint->diagram->name));
    bn_xml_open(paint->xml, "style");
    finish(paint, style);
    rectangle(paint, "paper", picture->left, picture->top, width, height);
    BN_EACH (wire, picture->wires) draw_wire(paint, wire);
    BN_EACH (joint, picture->joints) draw_joint(paint, *joint);
    BN_EACH (figure, picture->figures) draw_figure(paint, figure);
    bn_xml_close(paint->xml);
}

bn_status eps_export_svg(bn_text *out, const eps_model *model, const struct eps_state *state,
                         bn_messages *messages)
{
    bn_status status = eps_need_diagram(model, messages);
    if (status != BN_OK) return status;
    eps_picture picture;
    status = eps_picture_lay_out(&picture, model->diagram, messages);
    if (status == BN_OK) {
        eps_scene scene = eps_scene_of(model->diagram, state);
        painter paint = {bn_xml_new(), model->diagram, &scene, eps_feeder_colours(model->diagram)};
        draw_picture(&paint, &picture);
        status = bn_xml_finish(out, paint.xml, messages);
        free(paint.colours);
        eps_scene_free(&scene);
    }
    eps_picture_free(&picture);
    return status;
}
