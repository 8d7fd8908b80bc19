/* Where labels stand, and how far a long one can run on before it meets something. */
#include "eps/draw/geometry/labels.h"
#include "eps/draw/geometry/order.h"
#include "eps/draw/geometry/picture.h"

enum { ASCENT = 12, DESCENT = 4, HALF_BAR = 4, GAUGE_ASCENT = 7 };
enum { LONGEST_LABEL = 1000, EFFORT = 2000000 /* obstacles tested */ };

typedef struct {
    int left, top, right, bottom;
} box;
typedef BN_LIST(box) boxes;

eps_label_anchor eps_label_anchor_of(const eps_part *part, const eps_figure *figure)
{
    if (part->kind == EPS_BUS) return (eps_label_anchor){figure->left - figure->x, -9, false};
    if (part->kind == EPS_JUNCTION)
        return (eps_label_anchor){figure->right - figure->x + EPS_LABEL_GAP, -7, false};
    if (eps_is_source(part)) return (eps_label_anchor){0, figure->flipped ? 32 : -24, true};
    if (figure->horizontal) return (eps_label_anchor){0, 18, true};
    return (eps_label_anchor){EPS_LABEL_GAP + (part->kind == EPS_CONTACTOR ? 2 : EPS_SYMBOL_REACH), 4, false};
}

/* Beside a source, above a horizontal contactor, and otherwise under the label. */
eps_label_anchor eps_gauge_anchor_of(const eps_part *part, const eps_figure *figure)
{
    if (eps_is_source(part)) return (eps_label_anchor){EPS_SYMBOL_REACH + EPS_LABEL_GAP, 3, false};
    if (figure->horizontal) return (eps_label_anchor){-EPS_GAUGE_WIDTH / 2, -14, false};
    return (eps_label_anchor){eps_label_anchor_of(part, figure).x, eps_is_contactor(part) ? 15 : 16, false};
}

static box gauge_box(const eps_part *part, const eps_figure *figure)
{
    eps_label_anchor anchor = eps_gauge_anchor_of(part, figure);
    int left = figure->x + anchor.x, baseline = figure->y + anchor.y;
    return (box){left, baseline - GAUGE_ASCENT, left + EPS_GAUGE_WIDTH, baseline + DESCENT};
}

static box label_box(const eps_part *part, const eps_figure *figure)
{
    eps_label_anchor anchor = eps_label_anchor_of(part, figure);
    int left = figure->x + anchor.x - (anchor.centred ? figure->label_room / 2 : 0);
    int baseline = figure->y + anchor.y;
    return (box){left, baseline - ASCENT, left + figure->label_room, baseline + DESCENT};
}

/* The box of a symbol, or of a bus with its status. */
static box body_box(const eps_part *part, const eps_figure *figure)
{
    if (part->kind == EPS_BUS)
        return (box){figure->left, figure->y - HALF_BAR, figure->right, figure->y + EPS_STATUS_Y + DESCENT};
    int reach = part->kind == EPS_CONTACTOR ? EPS_CONTACTOR_REACH : EPS_SYMBOL_REACH;
    if (part->kind == EPS_JUNCTION) reach = HALF_BAR;
    return (box){figure->left - reach, figure->y - reach, figure->right + reach, figure->y + reach};
}

/* Boxes for all that is drawn. Box i is the label of figure i. */
static boxes find_obstacles(const eps_picture *picture, const eps_part *parts)
{
    boxes all = {0};
    BN_RESERVE(all, 2 * picture->figures.count);
    BN_EACH (figure, picture->figures) BN_PUSH(all, label_box(&parts[figure->part], figure));
    BN_EACH (figure, picture->figures) BN_PUSH(all, body_box(&parts[figure->part], figure));
    BN_EACH (figure, picture->figures)
        if (parts[figure->part].rating.unit) BN_PUSH(all, gauge_box(&parts[figure->part], figure));
    BN_EACH (wire, picture->wires)
        for (size_t i = 1; i < wire->points.count; i++) {
            eps_point from = wire->points.at[i - 1];
            eps_point to = wire->points.at[i];
            BN_PUSH(all, (box){eps_min(from.x, to.x), eps_min(from.y, to.y) - (to.hop ? EPS_HOP_RADIUS : 0),
                               eps_max(from.x, to.x), eps_max(from.y, to.y)});
        }
    return all;
}

/* The width that a label can gain: to its right or, if it is centred, equally on both sides. */
static int free_width(const boxes *obstacles, box label, bool centred)
{
    int right = LONGEST_LABEL;
    int left = LONGEST_LABEL;
    BN_EACH (other, *obstacles) {
        if (other->bottom <= label.top || other->top >= label.bottom) continue;
        if (other->right > label.right) right = eps_min(right, other->left - label.right - EPS_LABEL_GAP);
        if (other->left < label.left) left = eps_min(left, label.left - other->right - EPS_LABEL_GAP);
    }
    return eps_max(0, centred ? 2 * eps_min(left, right) : right);
}

void eps_widen_labels(eps_picture *picture, const eps_diagram *diagram)
{
    boxes obstacles = {0};
    size_t effort = 0;
    for (size_t i = 0; i < picture->figures.count && effort < EFFORT; i++) {
        eps_figure *figure = &picture->figures.at[i];
        const eps_part *part = &diagram->parts.at[figure->part];
        int wanted = eps_min(eps_label_width(part), LONGEST_LABEL);
        if (wanted <= figure->label_room) continue;
        if (!obstacles.count) obstacles = find_obstacles(picture, diagram->parts.at);
        int gain = free_width(&obstacles, obstacles.at[i], eps_label_anchor_of(part, figure).centred);
        figure->label_room = eps_min(wanted, figure->label_room + gain);
        obstacles.at[i] = label_box(part, figure);
        effort += obstacles.count;
    }
    BN_RELEASE(obstacles);
}
