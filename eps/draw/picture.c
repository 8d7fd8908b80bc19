/* The stages of the layout, and the user's own coordinates. */
#include "eps/draw/lettering.h"
#include "eps/draw/weave.h"
#include "eps/model/model.h"
#include <limits.h>

enum { MARGIN = 16, RAIL_OFFSET = 46, SMALL = 20 };

bn_status eps_need_diagram(const eps_model *model, bn_messages *messages)
{
    if (model->diagram) return BN_OK;
    return bn_error(messages, (bn_place){"", 0}, "%s is a Boolean network; only a diagram can be drawn",
                    eps_model_name(model));
}

void eps_picture_free(eps_picture *picture)
{
    BN_EACH (stroke, picture->strokes) BN_RELEASE(stroke->points);
    BN_RELEASE(picture->strokes);
    BN_RELEASE(picture->figures);
    BN_RELEASE(picture->dots);
}

/* Leaves each node and lane of the sketch where it was drawn. */
static bool draw(eps_picture *picture, eps_sketch *sketch)
{
    eps_weave weave;
    bool fits = eps_weave_build(&weave, sketch);
    if (fits) {
        eps_weave_find_columns(&weave);
        eps_weave_route(&weave, picture);
        for (size_t i = 0; i < sketch->nodes.count; i++)
            sketch->nodes.at[i].x = weave.x[weave.extents[i].middle];
    }
    eps_weave_free(&weave);
    return fits;
}

/* Coordinates that are all tiny count columns and rows. */
static double unit_of(const eps_diagram *diagram)
{
    BN_EACH (part, diagram->parts)
        if ((part->has_x && fabs(part->x) > SMALL) || (part->has_y && fabs(part->y) > SMALL)) return 1;
    return EPS_PITCH;
}

/* Moves the nodes that have coordinates. False if none has. */
static bool pin_nodes(eps_sketch *sketch)
{
    bool any = false;
    BN_EACH (node, sketch->nodes) {
        if (node->part == BN_NONE) continue;
        const eps_part *part = &sketch->diagram->parts.at[node->part];
        node->pinned_x = part->has_x;
        node->pinned_y = part->has_y;
        if (part->has_x) node->x = eps_coordinate(sketch, part->x);
        if (part->has_y) node->y = eps_coordinate(sketch, part->y);
        any |= part->has_x || part->has_y;
    }
    return any;
}

/* How far below a symbol lies what one of its terminals leads to; 0 if it leads nowhere. */
static int lean(const eps_sketch *sketch, uint32_t index, int end)
{
    const eps_node *node = &sketch->nodes.at[index];
    BN_EACH (edge, node->edges) {
        if (sketch->edges.at[*edge].node[end] != index) continue;
        uint32_t next = eps_other_node(sketch, *edge, index);
        const eps_node *other = &sketch->nodes.at[next];
        /* The first edge of a fan-out rail is its symbol's. */
        if (other->part == BN_NONE && other->edges.at[0] == *edge)
            other = &sketch->nodes.at[eps_other_node(sketch, other->edges.at[1], next)];
        return other->y - node->y;
    }
    return 0;
}

/* Symbols face their neighbours, and the rails that fan out their terminals go with them. */
static void turn_symbols(eps_sketch *sketch)
{
    for (uint32_t i = 0; i < sketch->nodes.count; i++) {
        eps_node *node = &sketch->nodes.at[i];
        if (eps_is_line(node)) continue;
        node->flipped = lean(sketch, i, 1) > lean(sketch, i, 0);
        BN_EACH (edge, node->edges) {
            eps_node *rail = &sketch->nodes.at[eps_other_node(sketch, *edge, i)];
            if (rail->part != BN_NONE || rail->edges.at[0] != *edge) continue;
            bool output = sketch->edges.at[*edge].node[0] == i;
            if (node->pinned_x) rail->x = node->x;
            if (node->pinned_y) rail->y = node->y + (output != node->flipped ? RAIL_OFFSET : -RAIL_OFFSET);
        }
        if (node->shape == EPS_SUPPLY) node->flipped = false;
    }
}

/* Each distinct y is a row. */
static void rebuild_rows(eps_sketch *sketch)
{
    eps_ranking order = {0};
    for (uint32_t i = 0; i < sketch->nodes.count; i++)
        BN_PUSH(order, (eps_ranked){eps_key(sketch->nodes.at[i].y, 0), i});
    eps_ranking_sort(&order);
    sketch->rows = 0;
    for (size_t i = 0; i < order.count; i++) {
        sketch->rows += i == 0 || order.at[i].key != order.at[i - 1].key;
        sketch->nodes.at[order.at[i].index].row = sketch->rows - 1;
    }
    BN_RELEASE(order);
    BN_EACH (edge, sketch->edges) {
        const eps_node *to = &sketch->nodes.at[edge->node[1]];
        edge->lane = eps_is_line(to) ? sketch->nodes.at[edge->node[0]].x : to->x;
    }
}

static void enclose(eps_picture *picture, int left, int top, int right, int bottom)
{
    picture->left = eps_min(picture->left, left - MARGIN);
    picture->top = eps_min(picture->top, top - MARGIN);
    picture->right = eps_max(picture->right, right + MARGIN);
    picture->bottom = eps_max(picture->bottom, bottom + MARGIN);
}

static void find_bounds(eps_picture *picture, const eps_diagram *diagram)
{
    picture->left = picture->top = INT_MAX;
    picture->right = picture->bottom = INT_MIN;
    if (!picture->figures.count) enclose(picture, 0, 0, 0, 0);
    BN_EACH (figure, picture->figures) {
        const eps_part *part = &diagram->parts.at[figure->part];
        int label = part->kind == EPS_BUS ? 0 : eps_caption_width(part);
        bool centred = eps_is_source(part) || figure->level;
        int reach = eps_is_source(part) ? 2 * EPS_SYMBOL_REACH : EPS_SYMBOL_REACH;
        enclose(picture, figure->left - (centred ? label / 2 : 0) - EPS_LABEL_GAP, figure->y - reach,
                figure->right + (centred ? label / 2 : label + EPS_SYMBOL_REACH), figure->y + reach);
    }
    BN_EACH (stroke, picture->strokes)
        BN_EACH (point, stroke->points) enclose(picture, point->x, point->y, point->x, point->y);
}

static int compare_figures(const void *left, const void *right)
{
    const eps_figure *a = left;
    const eps_figure *b = right;
    return a->y != b->y ? a->y - b->y : a->x - b->x;
}

bn_status eps_picture_lay_out(eps_picture *picture, const eps_diagram *diagram, bn_messages *messages)
{
    eps_sketch sketch;
    *picture = (eps_picture){0};
    eps_sketch_build(&sketch, diagram);
    sketch.unit = unit_of(diagram);
    eps_sketch_arrange(&sketch);
    eps_sketch_improve(&sketch);
    bool fits = draw(picture, &sketch);
    if (fits && pin_nodes(&sketch)) {
        eps_picture_free(picture);
        turn_symbols(&sketch);
        rebuild_rows(&sketch);
        fits = draw(picture, &sketch);
    }
    eps_sketch_free(&sketch);
    find_bounds(picture, diagram);
    if (picture->figures.count)
        qsort(picture->figures.at, picture->figures.count, sizeof(eps_figure), compare_figures);
    if (fits) return BN_OK;
    return bn_error(messages, (bn_place){diagram->file, 0},
                    "this diagram has too many long wires to lay out; export it as dot instead");
}
