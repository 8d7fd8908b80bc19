/* Runs the stages of the layout. Any coordinates of the user's are then applied, and it routes again. */
#include "eps/draw/orthogonal/routing.h"
#include "eps/model/model.h"
#include <limits.h>

enum { MARGIN = 16, RAIL_OFFSET = 46, LARGEST_GRID_INDEX = 20 };

bn_status eps_need_diagram(const eps_model *model, bn_messages *messages)
{
    if (model->diagram) return BN_OK;
    return bn_error(messages, (bn_place){"", 0}, "%s is a Boolean network; only a diagram can be drawn",
                    eps_model_name(model));
}

void eps_picture_free(eps_picture *picture)
{
    BN_EACH (wire, picture->wires) BN_RELEASE(wire->points);
    BN_RELEASE(picture->wires);
    BN_RELEASE(picture->figures);
    BN_RELEASE(picture->joints);
}

/* Routes the graph into the picture, and leaves each node at its coordinates. False if it is too large. */
static bool route_and_draw(eps_picture *picture, eps_layered_graph *graph)
{
    eps_routing routing;
    bool fits = eps_routing_build(&routing, graph);
    if (fits) {
        eps_assign_x(&routing);
        eps_assign_y(&routing);
        eps_draw_wires(&routing, picture);
        for (size_t i = 0; i < graph->nodes.count; i++)
            graph->nodes.at[i].x = routing.x[routing.extents[i].middle];
    }
    eps_routing_free(&routing);
    return fits;
}

/* SVG units in one unit of the user's coordinates. If all are small, they count columns and rows. */
static double unit_of(const eps_diagram *diagram)
{
    BN_EACH (part, diagram->parts)
        if ((part->x.given && fabs(part->x.value) > LARGEST_GRID_INDEX) ||
            (part->y.given && fabs(part->y.value) > LARGEST_GRID_INDEX))
            return 1;
    return EPS_PITCH;
}

/* Moves the nodes that have coordinates. False if none has. */
static bool pin_nodes(eps_layered_graph *graph)
{
    bool any = false;
    BN_EACH (node, graph->nodes) {
        if (node->part == BN_NONE) continue;
        const eps_part *part = &graph->diagram->parts.at[node->part];
        node->pinned_x = part->x.given;
        node->pinned_y = part->y.given;
        if (part->x.given) node->x = eps_coordinate(graph, part->x.value);
        if (part->y.given) node->y = eps_coordinate(graph, part->y.value);
        any |= part->x.given || part->y.given;
    }
    return any;
}

/* How far below a symbol lies what one of its terminals leads to; 0 if it leads nowhere. */
static int drop_to_neighbour(const eps_layered_graph *graph, uint32_t index, int end)
{
    const eps_node *node = &graph->nodes.at[index];
    BN_EACH (edge, node->edges) {
        if (graph->edges.at[*edge].node[end] != index) continue;
        uint32_t next = eps_other_node(graph, *edge, index);
        const eps_node *other = &graph->nodes.at[next];
        /* The first edge of a fan-out rail is its symbol's. */
        if (other->part == BN_NONE && other->edges.at[0] == *edge)
            other = &graph->nodes.at[eps_other_node(graph, other->edges.at[1], next)];
        return other->y - node->y;
    }
    return 0;
}

/* Turns each symbol to face its neighbours, and moves the rails at its terminals with it. */
static void orient_symbols(eps_layered_graph *graph)
{
    for (uint32_t i = 0; i < graph->nodes.count; i++) {
        eps_node *node = &graph->nodes.at[i];
        if (eps_is_bar_or_rail(node)) continue;
        node->flipped = drop_to_neighbour(graph, i, 1) > drop_to_neighbour(graph, i, 0);
        BN_EACH (edge, node->edges) {
            eps_node *rail = &graph->nodes.at[eps_other_node(graph, *edge, i)];
            if (rail->part != BN_NONE || rail->edges.at[0] != *edge) continue;
            bool output = graph->edges.at[*edge].node[0] == i;
            if (node->pinned_x) rail->x = node->x;
            if (node->pinned_y) rail->y = node->y + (output != node->flipped ? RAIL_OFFSET : -RAIL_OFFSET);
        }
        if (node->shape == EPS_SOURCE_SYMBOL) node->flipped = false;
    }
}

/* Makes a layer of each distinct y, and gives each edge a new lane. */
static void rebuild_layers(eps_layered_graph *graph)
{
    eps_keyed_list order = {0};
    for (uint32_t i = 0; i < graph->nodes.count; i++)
        BN_PUSH(order, (eps_keyed){eps_key(graph->nodes.at[i].y, 0), i});
    eps_sort_by_key(&order);
    graph->layers = 0;
    for (size_t i = 0; i < order.count; i++) {
        graph->layers += i == 0 || order.at[i].key != order.at[i - 1].key;
        graph->nodes.at[order.at[i].index].layer = graph->layers - 1;
    }
    BN_RELEASE(order);
    BN_EACH (edge, graph->edges) {
        const eps_node *to = &graph->nodes.at[edge->node[1]];
        edge->lane = eps_is_bar_or_rail(to) ? graph->nodes.at[edge->node[0]].x : to->x;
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
        int label = figure->label_room;
        if (part->kind == EPS_BUS) label = eps_max(0, label - (figure->right - figure->left));
        bool centred = eps_label_anchor_of(part, figure).centred;
        int reach = eps_is_source(part) ? 2 * EPS_SYMBOL_REACH : EPS_SYMBOL_REACH;
        enclose(picture, figure->left - (centred ? label / 2 : 0) - EPS_LABEL_GAP, figure->y - reach,
                figure->right + (centred ? label / 2 : label + EPS_SYMBOL_REACH), figure->y + reach);
        if (!part->rating.unit) continue;
        eps_label_anchor gauge = eps_gauge_anchor_of(part, figure);
        int left = figure->x + gauge.x, baseline = figure->y + gauge.y;
        enclose(picture, left, baseline, left + EPS_GAUGE_WIDTH, baseline);
    }
    BN_EACH (wire, picture->wires)
        BN_EACH (point, wire->points) enclose(picture, point->x, point->y, point->x, point->y);
}

static int compare_figures(const void *left, const void *right)
{
    const eps_figure *a = left;
    const eps_figure *b = right;
    return a->y != b->y ? a->y - b->y : a->x - b->x;
}

bn_status eps_picture_lay_out(eps_picture *picture, const eps_diagram *diagram, bn_work *clock,
                              bn_messages *messages)
{
    eps_layered_graph graph;
    *picture = (eps_picture){0};
    eps_layered_graph_build(&graph, diagram);
    graph.unit = unit_of(diagram);
    eps_assign_layers(&graph);
    eps_find_power_channels(&graph);
    eps_order_layers(&graph);
    eps_reduce_crossings(&graph, clock);
    bool fits = route_and_draw(picture, &graph);
    if (fits && pin_nodes(&graph)) {
        eps_picture_free(picture);
        orient_symbols(&graph);
        rebuild_layers(&graph);
        fits = route_and_draw(picture, &graph);
    }
    BN_EACH (figure, picture->figures)
        figure->label_room = eps_reserved_width(&graph, &diagram->parts.at[figure->part]);
    eps_layered_graph_free(&graph);
    eps_widen_labels(picture, diagram);
    find_bounds(picture, diagram);
    if (picture->figures.count)
        qsort(picture->figures.at, picture->figures.count, sizeof(eps_figure), compare_figures);
    if (fits) return BN_OK;
    return bn_error(messages, (bn_place){diagram->file, 0},
                    "this diagram has too many long wires to lay out; export it as dot instead");
}
