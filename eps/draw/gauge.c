#include "eps/draw/gauge.h"

#include "eps/draw/geometry/labels.h"
#include "eps/draw/remarks.h"

enum { HEIGHT = 6, TEXT_X = EPS_GAUGE_BAR + 3, MOST_PERCENT = 999 };

/* Rounded up, so that an overload never shows as 100. It is past MOST_PERCENT for any larger share. */
static int percent_of(eps_condition condition)
{
    if (!condition.carries) return 0;
    if (condition.carries >= 10 * condition.limit) return MOST_PERCENT + 1;
    return (int)((100 * condition.carries + condition.limit - 1) / condition.limit);
}

static char *reading_of(const eps_painter *paint, const eps_part *part, int percent)
{
    if (paint->scene->is_live)
        return percent > MOST_PERCENT ? bn_format(">%d%%", MOST_PERCENT) : bn_format("%d%%", percent);
    char *rating = eps_rating_text(part);
    char *text = eps_shorten(rating, EPS_STATUS_FONT_SIZE, EPS_GAUGE_WIDTH - TEXT_X);
    free(rating);
    return text;
}

static void write_tooltip(const eps_painter *paint, const eps_part *part, eps_condition condition)
{
    char *carries = bn_format_number((double)condition.carries / 1000);
    char *limit = bn_format_number((double)condition.limit / 1000);
    char *text = paint->scene->is_live
                     ? bn_format("carries %s of %s %s", carries, limit, eps_power_symbol(part->summed))
                     : eps_rating_text(part);
    bn_xml_open(paint->xml, "title");
    eps_svg_finish(paint, text);
    free(text);
    free(limit);
    free(carries);
}

void eps_svg_gauge(const eps_painter *paint, const eps_figure *figure)
{
    const eps_part *part = &paint->diagram->parts.at[figure->part];
    eps_condition condition = paint->scene->parts[figure->part];
    eps_label_anchor at = eps_gauge_anchor_of(part, figure);
    int percent = percent_of(condition);
    int level = percent < 100 ? (percent * EPS_GAUGE_BAR + 99) / 100 : EPS_GAUGE_BAR;
    char *reading = reading_of(paint, part, percent);
    bn_xml_open(paint->xml, "g");
    bn_xml_attribute(paint->xml, "class", "gauge");
    write_tooltip(paint, part, condition);
    eps_svg_rectangle(paint, "scale", at.x, at.y - HEIGHT, EPS_GAUGE_BAR, HEIGHT);
    eps_svg_rectangle(paint, "level", at.x, at.y - HEIGHT, level, HEIGHT);
    eps_svg_start_text(paint, "reading", at.x + TEXT_X, at.y);
    eps_svg_finish(paint, reading);
    bn_xml_close(paint->xml);
    free(reading);
}
