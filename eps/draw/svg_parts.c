#include "eps/draw/svg_parts.h"
#include "eps/draw/gauge.h"
#include "eps/draw/geometry/labels.h"
#include "eps/draw/remarks.h"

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
static const char output_arrow[] = "M-4 19h8l-4 7z";
static const char dc_generator_detail[] = "M-10-3h20M-10 3h4m4 0h4m4 0h4";
static const char bolt[] = "M5-13L-7 3h6l-4 11L7-3H1z";

static char *status_of(const eps_painter *paint, const eps_figure *figure)
{
    eps_supply supply = paint->scene->terminals[eps_output_terminal(figure->part)];
    eps_condition condition = paint->scene->parts[figure->part];
    const eps_part *parts = paint->diagram->parts.at;
    if (!paint->scene->is_live) return bn_copy("");
    if (supply.count) return eps_status(parts[supply.origin].id, supply.count, figure->status_room);
    if (condition.failed && eps_shorts(&parts[figure->part])) return bn_copy("SHORT");
    return bn_copy(condition.shed ? "SHED" : "DARK");
}

static void draw_status(const eps_painter *paint, const eps_figure *figure)
{
    char *text = status_of(paint, figure);
    eps_svg_start_text(paint, "status", figure->left - figure->x, EPS_STATUS_Y);
    eps_svg_set(paint, "data-room", bn_format("%d", figure->status_room));
    eps_svg_finish(paint, text);
    free(text);
}

static void draw_bus(const eps_painter *paint, const eps_figure *figure)
{
    int left = figure->left - figure->x;
    int width = figure->right - figure->left;
    eps_svg_rectangle(paint, "reach", left - 3, -20, width + 6, 40);
    eps_svg_rectangle(paint, "bar", left, -4, width, 8);
    draw_status(paint, figure);
}

/* Draws a dot for a junction that is only a point. The rail of any other is among the wires. */
static void draw_junction(const eps_painter *paint, const eps_figure *figure)
{
    int width = figure->right - figure->left;
    eps_svg_rectangle(paint, "reach", figure->left - figure->x - 8, -8, width + 16, 16);
    if (!width) eps_svg_path(paint, "joint", "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0", NULL);
}

static void draw_contactor(const eps_painter *paint, const eps_figure *figure)
{
    bool closed = paint->scene->parts[figure->part].on;
    eps_svg_rectangle(paint, "reach", -14, -14, 28, 28);
    bn_xml_open(paint->xml, "g");
    if (figure->horizontal) bn_xml_attribute(paint->xml, "transform", "rotate(90)");
    eps_svg_path(paint, "blade", "M0 9V-9", closed ? "rotate(0 0 9)" : "rotate(-32 0 9)");
    eps_svg_path(paint, "symbol", symbols[EPS_CONTACTOR].outline, NULL);
    bn_xml_close(paint->xml);
}

/* The class `off` shows it. */
static void draw_off_mark(const eps_painter *paint)
{
    bn_xml_open(paint->xml, "g");
    bn_xml_attribute(paint->xml, "class", "off-mark");
    eps_svg_rectangle(paint, "paper", -13, -7, 26, 14);
    eps_svg_start_text(paint, "word", 0, 4);
    eps_svg_finish(paint, "OFF");
    bn_xml_close(paint->xml);
}

static void draw_source_or_converter(const eps_painter *paint, const eps_part *part, const eps_figure *figure)
{
    bool generator = part->kind == EPS_GENERATOR;
    const char *turn = figure->flipped && !generator ? "rotate(180)" : NULL;
    eps_svg_rectangle(paint, "reach", -22, -22, 44, 44);
    eps_svg_path(paint, "symbol", symbols[part->kind].outline, turn);
    eps_svg_path(paint, "detail", generator && part->dc ? dc_generator_detail : symbols[part->kind].detail,
                 turn);
    /* Without an arrow, an inverter that feeds upwards looks just like a rectifier that feeds downwards. */
    if (turn && (part->kind == EPS_INVERTER || part->kind == EPS_RECTIFIER))
        eps_svg_path(paint, "arrow", output_arrow, turn);
    if (part->when.text) draw_off_mark(paint);
}

/* Draws the symbol, and over it the cross or the bolt that the class `failed` shows. */
static void draw_body(const eps_painter *paint, const eps_part *part, const eps_figure *figure)
{
    switch (part->kind) {
    case EPS_BUS: draw_bus(paint, figure); break;
    case EPS_JUNCTION: draw_junction(paint, figure); break;
    case EPS_CONTACTOR: draw_contactor(paint, figure); break;
    default: draw_source_or_converter(paint, part, figure);
    }
    bool large = eps_is_source(part) || eps_has_two_terminals(part);
    if (eps_shorts(part))
        eps_svg_path(paint, "bolt", bolt, NULL);
    else
        eps_svg_path(paint, "cross", large ? "M-15-15l30 30m0-30l-30 30" : "M-6-6l12 12m0-12l-12 12", NULL);
}

static void draw_label(const eps_painter *paint, const eps_part *part, const eps_figure *figure)
{
    eps_label_anchor anchor = eps_label_anchor_of(part, figure);
    char *label = eps_label(part, figure->label_room);
    eps_svg_start_text(paint, "name", anchor.x, anchor.y);
    if (anchor.centred) bn_xml_attribute(paint->xml, "text-anchor", "middle");
    eps_svg_finish(paint, label);
    free(label);
}

static void write_tooltip(const eps_painter *paint, const eps_part *part)
{
    const eps_note *note = &part->note;
    bn_text text = {0};
    bn_strings remarks = {0};
    eps_list_remarks(&remarks, part);
    bn_text_format(&text, "%s %s", eps_kind_name(part->kind), part->id);
    if (note->label) bn_text_format(&text, ": %s", note->label);
    if (note->description) bn_text_format(&text, "\n%s", note->description);
    BN_EACH (remark, remarks) bn_text_format(&text, "\n%s", *remark);
    BN_EACH (cause, part->causes)
        bn_text_format(&text, "\nfails with %s", paint->diagram->parts.at[*cause].id);
    bn_xml_open(paint->xml, "title");
    eps_svg_finish(paint, text.at);
    bn_text_free(&text);
    bn_strings_free(&remarks);
}

/* The origin whose colour the part has, or BN_NONE. */
static uint32_t origin_at(const eps_painter *paint, uint32_t index)
{
    const eps_part *part = &paint->diagram->parts.at[index];
    if ((eps_is_contactor(part) || eps_is_feeder(part)) && !paint->scene->parts[index].on) return BN_NONE;
    if (eps_can_be_origin(part)) return index;
    uint32_t terminal = eps_is_contactor(part)
                            ? eps_output_terminal(paint->diagram->links.at[part->link].from)
                            : eps_input_terminal(paint->diagram, index);
    return part->kind == EPS_TRANSFORMER && paint->scene->parts[index].failed
               ? BN_NONE
               : paint->scene->terminals[terminal].origin;
}

void eps_svg_part(const eps_painter *paint, const eps_figure *figure)
{
    const eps_part *part = &paint->diagram->parts.at[figure->part];
    eps_condition condition = paint->scene->parts[figure->part];
    char *classes =
        bn_format("part %s%s%s%s%s%s", eps_kind_name(part->kind),
                  eps_is_contactor(part) && condition.on ? " closed" : "", condition.failed ? " failed" : "",
                  condition.off ? " off" : "", condition.shed ? " shed" : "",
                  condition.carries > condition.limit ? " overloaded" : "");
    eps_svg_start_coloured(paint, "g", classes, origin_at(paint, figure->part));
    free(classes);
    eps_svg_set(paint, "data-part", bn_format("%u", figure->part));
    bn_xml_attribute(paint->xml, "data-id", part->id);
    eps_svg_set(paint, "transform", bn_format("translate(%d %d)", figure->x, figure->y));
    write_tooltip(paint, part);
    draw_body(paint, part, figure);
    draw_label(paint, part, figure);
    if (part->rating.unit) eps_svg_gauge(paint, figure);
    bn_xml_close(paint->xml);
}
