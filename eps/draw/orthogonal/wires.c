/* Turns a routing that has its coordinates into the figures, wires and joints of a picture. */
#include "eps/draw/orthogonal/routing.h"
#include <limits.h>

enum { HOP_EFFORT = 3000000 }; /* wires tested for a crossing */

typedef struct {
    const eps_routing *routing;
    eps_picture *picture;
    eps_figure *figures; /* by node */
    size_t effort;
} wire_pen;

/* Adds a figure for each part that is a node, and a wire for each rail. */
static void place_nodes(wire_pen *pen)
{
    const eps_routing *routing = pen->routing;
    const eps_node *nodes = routing->graph->nodes.at;
    for (size_t i = 0; i < routing->graph->nodes.count; i++) {
        eps_extent extent = routing->extents[i];
        pen->figures[i] = (eps_figure){.part = nodes[i].part,
                                       .x = routing->x[extent.middle],
                                       .y = nodes[i].y,
                                       .left = routing->x[extent.left],
                                       .right = routing->x[extent.right],
                                       .flipped = nodes[i].flipped};
        if (nodes[i].shape == EPS_BAR)
            pen->figures[i].status_room = pen->figures[i].right - pen->figures[i].left;
        if (nodes[i].shape != EPS_RAIL) continue;
        pen->figures[i].left = INT_MAX;
        pen->figures[i].right = INT_MIN;
    }
    BN_EACH (port, routing->ports) {
        if (port->node == BN_NONE) continue;
        eps_figure *figure = &pen->figures[port->node];
        figure->left = eps_min(figure->left, routing->x[eps_port_variable(port)]);
        figure->right = eps_max(figure->right, routing->x[eps_port_variable(port)]);
        /* A status may run up to the first wire that leaves its bus downwards. */
        if (nodes[port->node].shape == EPS_BAR && !eps_on_lower_side(eps_port_position(port)))
            figure->status_room = eps_min(figure->status_room,
                                          routing->x[eps_port_variable(port)] - figure->left - EPS_LABEL_GAP);
        if (nodes[port->node].shape == EPS_SOURCE_SYMBOL)
            figure->flipped = eps_on_lower_side(eps_port_position(port));
    }
    for (size_t i = 0; i < routing->graph->nodes.count; i++) {
        eps_figure *figure = &pen->figures[i];
        if (figure->left > figure->right) figure->left = figure->right = figure->x;
        figure->x = eps_max(figure->left, eps_min(figure->x, figure->right));
        if (figure->part != BN_NONE) BN_PUSH(pen->picture->figures, *figure);
        if (nodes[i].shape != EPS_RAIL || figure->left == figure->right) continue;
        eps_wire rail = {.terminal = nodes[i].terminal};
        BN_PUSH(rail.points, (eps_point){figure->left, figure->y, false});
        BN_PUSH(rail.points, (eps_point){figure->right, figure->y, false});
        BN_PUSH(pen->picture->wires, rail);
    }
}

static void move_to(wire_pen *pen, uint32_t terminal, int x, int y)
{
    BN_PUSH(pen->picture->wires, (eps_wire){.terminal = terminal});
    BN_PUSH(BN_LAST(pen->picture->wires).points, (eps_point){x, y, false});
}

static void line_to(wire_pen *pen, int x, int y, bool hop)
{
    BN_PUSH(BN_LAST(pen->picture->wires).points, (eps_point){x, y, hop});
}

static size_t first_at_least(const eps_keyed_list *sorted, uint64_t key)
{
    size_t low = 0;
    for (size_t high = sorted->count; low < high;) {
        size_t middle = (low + high) / 2;
        if (sorted->at[middle].key < key)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Draws horizontally to x, with a hop over each vertical wire until HOP_EFFORT is spent. */
static void run_to(wire_pen *pen, const eps_channel *own, int x)
{
    eps_point from = BN_LAST(BN_LAST(pen->picture->wires).points);
    size_t first = first_at_least(&own->ports, eps_key(eps_min(from.x, x) + 1, 0));
    size_t end = first_at_least(&own->ports, eps_key(eps_max(from.x, x), 0));
    for (size_t i = first; i < end && pen->effort++ < HOP_EFFORT; i++) {
        const eps_port *port =
            &pen->routing->ports.at[own->ports.at[from.x < x ? i : first + end - 1 - i].index];
        bool lower = eps_on_lower_side(eps_port_position(port));
        if (port->segment->track ? lower == (port->segment->y < from.y) : lower)
            line_to(pen, eps_segment_x(pen->routing, port->segment, port->which), from.y, true);
    }
    line_to(pen, x, from.y, false);
}

static void draw_flat_edge(wire_pen *pen, const eps_edge *edge, const eps_routed_edge *routed)
{
    int first = routed->route.first_end;
    const eps_channel *own = &pen->routing->channels[routed->route.channel[0]];
    int x = pen->routing->x[routed->middle];
    move_to(pen, edge->terminal[first], pen->figures[edge->node[first]].right, own->layer_y);
    if (edge->contactor != BN_NONE) {
        run_to(pen, own, x - EPS_CONTACTOR_REACH);
        BN_PUSH(pen->picture->figures, (eps_figure){.part = edge->contactor,
                                                    .x = x,
                                                    .y = own->layer_y,
                                                    .left = x,
                                                    .right = x,
                                                    .horizontal = true});
        move_to(pen, edge->terminal[!first], x + EPS_CONTACTOR_REACH, own->layer_y);
    }
    run_to(pen, own, pen->figures[edge->node[!first]].left);
}

/* The y at which a wire meets its node. */
static int contact_y(const wire_pen *pen, uint32_t index, uint64_t position)
{
    const eps_layered_graph *graph = pen->routing->graph;
    const eps_node *node = &graph->nodes.at[index];
    if (eps_is_bar_or_rail(node)) return node->y;
    int reach = eps_node_is(graph, node, EPS_CONTACTOR) ? EPS_CONTACTOR_REACH : EPS_SYMBOL_REACH;
    return eps_on_lower_side(position) ? node->y - reach : node->y + reach;
}

/* Ends the wire at the edge's contactor, adds its figure, and starts the wire beyond it. */
static void pass_contactor(wire_pen *pen, const eps_edge *edge, const eps_routed_edge *routed, int x)
{
    const eps_route *route = &routed->route;
    int end = routed->contactor_end;
    bool lower = eps_on_lower_side(route->position[end]);
    int y = pen->routing->channels[route->channel[end]].band_y[lower];
    int step = lower == (end == 1) ? EPS_CONTACTOR_REACH : -EPS_CONTACTOR_REACH;
    line_to(pen, x, y - step, false);
    BN_PUSH(pen->picture->figures,
            (eps_figure){.part = edge->contactor, .x = x, .y = y, .left = x, .right = x});
    move_to(pen, edge->terminal[!route->first_end], x, y + step);
}

static void draw_edge(wire_pen *pen, const eps_edge *edge, const eps_routed_edge *routed)
{
    const eps_route *route = &routed->route;
    const eps_segment *segment = &pen->routing->segments.at[routed->first_segment];
    int first = route->first_end;
    int x = eps_segment_x(pen->routing, segment, 0);
    bool switched = edge->contactor != BN_NONE;
    move_to(pen, edge->terminal[first], x, contact_y(pen, edge->node[first], route->position[0]));
    if (switched && routed->contactor_end == 0) pass_contactor(pen, edge, routed, x);
    for (int i = route->channel[0]; i <= route->channel[1]; i++, segment++) {
        if (!segment->track) continue;
        line_to(pen, x, segment->y, false);
        x = eps_segment_x(pen->routing, segment, 1);
        run_to(pen, &pen->routing->channels[i], x);
    }
    if (switched && routed->contactor_end == 1) pass_contactor(pen, edge, routed, x);
    line_to(pen, x, contact_y(pen, edge->node[!first], route->position[1]), false);
}

/* Adds a joint wherever three wires or more meet on a rail. */
static void mark_joints(wire_pen *pen)
{
    const eps_routing *routing = pen->routing;
    const eps_layered_graph *graph = routing->graph;
    bn_map met = {0};
    for (size_t i = 0; i < graph->edges.count; i++) {
        const eps_route *route = &routing->edges[i].route;
        for (int end = 0; end < 2 && route->flat; end++) {
            uint32_t node = graph->edges.at[i].node[end];
            const eps_figure *figure = &pen->figures[node];
            bn_map_add(&met, eps_key(end == route->first_end ? figure->right : figure->left, node));
        }
    }
    BN_EACH (port, routing->ports) {
        if (port->node == BN_NONE || graph->nodes.at[port->node].shape != EPS_RAIL) continue;
        const eps_figure *figure = &pen->figures[port->node];
        int x = routing->x[eps_port_variable(port)];
        if (!bn_map_add(&met, eps_key(x, port->node)) || (figure->left < x && x < figure->right))
            BN_PUSH(pen->picture->joints, (eps_joint){graph->nodes.at[port->node].terminal, x, figure->y});
    }
    bn_map_free(&met);
}

void eps_draw_wires(const eps_routing *routing, eps_picture *picture)
{
    const eps_layered_graph *graph = routing->graph;
    wire_pen pen = {routing, picture, BN_NEW(eps_figure, graph->nodes.count), 0};
    place_nodes(&pen);
    for (size_t i = 0; i < graph->edges.count; i++)
        (routing->edges[i].route.flat ? draw_flat_edge : draw_edge)(&pen, &graph->edges.at[i],
                                                                    &routing->edges[i]);
    mark_joints(&pen);
    free(pen.figures);
}
