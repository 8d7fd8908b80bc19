/* Horizontal coordinate assignment. Wires that need not cross are straight; buses stretch to meet them. */
#include "eps/draw/orthogonal/routing.h"

enum { GRID = 10, TAP_GAP = 30, OVERHANG = 30, NEIGHBOUR_GAP = 20, PIN_EFFORT = 2000000, MOST_SCALE = 400 };
enum { LOOSE = 1, FIRM = 4, TIGHT = 16 }; /* weights of springs */

static void keep_apart(eps_routing *routing, uint32_t left, uint32_t right, int gap, int weight)
{
    eps_separation_add(&routing->separation, left, right, (gap + GRID - 1) / GRID * GRID, weight);
}

static const eps_part *contactor_of(const eps_routing *routing, uint32_t edge)
{
    uint32_t part = routing->graph->edges.at[edge].contactor;
    return part == BN_NONE ? NULL : &routing->graph->diagram->parts.at[part];
}

/* The length at the left end of a bus that has no ports, since its label is above and its status below. */
static int label_area_width(const eps_node *bus)
{
    return eps_max(bus->label_width, bus->status_width) + EPS_LABEL_GAP;
}

/* Something in a layer: variables for its two ends, and the room that it needs beyond them. */
typedef struct {
    int layer;
    uint32_t left, right;
    int before, after;
    bool is_bus;
} item;

typedef struct {
    BN_LIST(item) items;
    eps_keyed_list order;
} layer_items;

static void add_item(layer_items *layers, uint64_t key, item entry)
{
    BN_PUSH(layers->order, (eps_keyed){key, (uint32_t)layers->items.count});
    BN_PUSH(layers->items, entry);
}

static void add_node(eps_routing *routing, layer_items *layers, uint32_t index)
{
    const eps_node *node = &routing->graph->nodes.at[index];
    eps_extent extent = routing->extents[index];
    item entry = {node->layer, extent.left, extent.right, 0, 0, node->shape == EPS_BAR};
    if (eps_is_bar_or_rail(node)) {
        int half = node->shape == EPS_BAR ? (label_area_width(node) + OVERHANG) / 2 : 0;
        keep_apart(routing, extent.left, extent.middle, half, LOOSE);
        keep_apart(routing, extent.middle, extent.right, half, LOOSE);
        if (node->shape == EPS_RAIL && node->label_width) entry.after = node->label_width;
    } else {
        entry.before = EPS_SYMBOL_REACH;
        entry.after = EPS_SYMBOL_REACH + node->label_width;
        if (node->shape == EPS_SOURCE_SYMBOL)
            entry.before = entry.after = eps_max(EPS_SYMBOL_REACH, node->label_width / 2);
        if (routing->graph->diagram->parts.at[node->part].rating.unit)
            entry.after = eps_max(entry.after, EPS_SYMBOL_REACH + EPS_GAUGE_WIDTH);
    }
    if (node->pinned_x) BN_PUSH(routing->separation.pins, (eps_pin){extent.middle, node->x});
    add_item(layers, 2 * eps_node_key(routing->graph, index), entry);
}

static void add_edge(eps_routing *routing, layer_items *layers, uint32_t edge)
{
    const eps_routed_edge *routed = &routing->edges[edge];
    const eps_route *route = &routed->route;
    const eps_part *contactor = contactor_of(routing, edge);
    item entry = {route->channel[0], routed->middle, routed->middle, 0, 0, false};
    if (!route->flat) {
        for (; entry.layer < route->channel[1]; entry.layer++) add_item(layers, 2 * route->lane, entry);
        return;
    }
    if (contactor) {
        entry.before = entry.after =
            eps_max(EPS_CONTACTOR_REACH, eps_reserved_width(routing->graph, contactor) / 2) - EPS_LABEL_GAP;
        if (contactor->x.given)
            BN_PUSH(routing->separation.pins,
                    (eps_pin){routed->middle, eps_coordinate(routing->graph, contactor->x.value)});
    }
    add_item(layers, 2 * route->position[0] + 1, entry);
}

/* Keeps neighbours in each layer apart: nodes, lanes, and the contactors of flat edges. */
static void space_layers(eps_routing *routing)
{
    const eps_layered_graph *graph = routing->graph;
    layer_items layers = {0};
    bn_map last_in_layer = {0};
    for (uint32_t i = 0; i < graph->nodes.count; i++) add_node(routing, &layers, i);
    for (uint32_t i = 0; i < graph->edges.count; i++) add_edge(routing, &layers, i);
    eps_sort_by_key(&layers.order);
    BN_EACH (keyed, layers.order) {
        const item *entry = &layers.items.at[keyed->index];
        uint32_t last = bn_map_get(&last_in_layer, (uint64_t)entry->layer);
        bn_map_put(&last_in_layer, (uint64_t)entry->layer, keyed->index);
        if (last == BN_NONE) continue;
        const item *before = &layers.items.at[last];
        /* Two buses that nearly touch would read as one. */
        int gap = before->is_bus && entry->is_bus && !graph->placed ? 2 * NEIGHBOUR_GAP : NEIGHBOUR_GAP;
        keep_apart(routing, before->right, entry->left, before->after + gap + entry->before, LOOSE);
    }
    bn_map_free(&last_in_layer);
    BN_RELEASE(layers.items);
    BN_RELEASE(layers.order);
}

/* The ports on one side of a bus or junction. */
typedef struct {
    const eps_port *first, *last;
    size_t count;
} taps;

static void space_neighbours(eps_routing *routing, const eps_port *left, const eps_port *right)
{
    bool together = left->node != BN_NONE && left->node == right->node;
    int gap = together ? TAP_GAP : NEIGHBOUR_GAP;
    if (right->has_contactor) gap = TAP_GAP;
    if (left->has_contactor)
        gap = eps_max(gap, eps_reserved_width(routing->graph, contactor_of(routing, left->segment->edge)) +
                               TAP_GAP);
    keep_apart(routing, eps_port_variable(left), eps_port_variable(right), gap, together ? FIRM : 0);
}

static void space_taps(eps_routing *routing, uint32_t index, const taps sides[2])
{
    const eps_node *node = &routing->graph->nodes.at[index];
    eps_extent extent = routing->extents[index];
    bool bus = node->shape == EPS_BAR;
    for (int side = 0; side < 2; side++) {
        if (!sides[side].count) continue;
        uint32_t first = eps_port_variable(sides[side].first);
        uint32_t last = eps_port_variable(sides[side].last);
        keep_apart(routing, extent.left, first, bus ? label_area_width(node) : 0, TIGHT);
        keep_apart(routing, last, extent.right, bus ? OVERHANG : 0, TIGHT);
    }
}

/* Makes two variables equal, unless that would move what the user has placed. */
static void align(eps_routing *routing, uint32_t a, uint32_t b)
{
    eps_separation *separation = &routing->separation;
    if (separation->pins.count && separation->gaps.count * routing->segments.count > PIN_EFFORT) return;
    size_t misses = separation->pins.count ? eps_separation_missed_pins(separation) : 0;
    bn_graph_add_edge(&separation->equal, a, b);
    if (separation->pins.count && eps_separation_missed_pins(separation) > misses)
        separation->equal.ends.count -= 2;
}

/* Keeps neighbouring ports apart and within their bus, and fills in the taps of each node. */
static void space_ports(eps_routing *routing, taps (*sides)[2])
{
    BN_EACH (port, routing->ports) {
        bool lower = eps_on_lower_side(eps_port_position(port));
        if (port > routing->ports.at && port[-1].segment->channel == port->segment->channel &&
            eps_on_lower_side(eps_port_position(port - 1)) == lower)
            space_neighbours(routing, lower ? port : port - 1, lower ? port - 1 : port);
        const eps_part *contactor = contactor_of(routing, port->segment->edge);
        if (port->has_contactor && contactor->x.given)
            BN_PUSH(routing->separation.pins,
                    (eps_pin){eps_port_variable(port), eps_coordinate(routing->graph, contactor->x.value)});
        if (port->which == 0)
            eps_separation_pull(&routing->separation, port->segment->variable[0], port->segment->variable[1],
                                2 * LOOSE);
        if (port->node == BN_NONE || !eps_is_bar_or_rail(&routing->graph->nodes.at[port->node])) continue;
        taps *side = &sides[port->node][lower];
        if (lower || !side->count) side->first = port;
        if (!lower || !side->count) side->last = port;
        side->count++;
    }
    for (uint32_t i = 0; i < routing->graph->nodes.count; i++) space_taps(routing, i, sides[i]);
}

/* Finds the least scale at which the pinned coordinates are far enough apart. */
static void choose_scale(eps_separation *separation)
{
    int farthest = 1;
    BN_EACH (pin, separation->pins) farthest = eps_max(farthest, abs(pin->x));
    double most = eps_min(MOST_SCALE, 100000000 / farthest);
    separation->scale = most;
    size_t unavoidable = eps_separation_missed_pins(separation);
    separation->scale = 1;
    while (separation->scale < most && eps_separation_missed_pins(separation) > unavoidable)
        separation->scale *= 1.125;
}

/* The gain from making a segment straight: most for a lane, then more at a symbol and for a small slant. */
static uint64_t straightening_priority(const eps_routing *routing, const eps_segment *segment)
{
    if (segment->variable[0] == segment->variable[1]) return (uint64_t)1 << 40;
    uint64_t upper = segment->position[eps_on_lower_side(segment->position[0])] >> 28;
    uint64_t lower = ~segment->position[!eps_on_lower_side(segment->position[0])] >> 28;
    uint64_t slant = upper > lower ? upper - lower : lower - upper;
    const eps_edge *edge = &routing->graph->edges.at[segment->edge];
    bool symbol = !eps_is_bar_or_rail(&routing->graph->nodes.at[edge->node[0]]) ||
                  !eps_is_bar_or_rail(&routing->graph->nodes.at[edge->node[1]]);
    return (symbol ? 2000000U : 1000000U) / (slant + EPS_PITCH) + 1;
}

/* Straightens the set of non-crossing segments with the most priority: a heaviest increasing subsequence,
 * found with a Fenwick tree. Ports are numbered from 1 here, so that 0 is none. */
static void straighten(eps_routing *routing, const eps_port *ports, size_t count, size_t *lower_place)
{
    size_t *tree = BN_NEW(size_t, count + 1);
    size_t *before = BN_NEW(size_t, count + 1);
    uint64_t *total = BN_NEW(uint64_t, count + 1);
    size_t best = 0;
    for (size_t i = 0; i < count; i++) lower_place[ports[i].segment - routing->segments.at] = count - i;
    for (size_t i = 1; i <= count && !eps_on_lower_side(eps_port_position(&ports[i - 1])); i++) {
        const eps_segment *segment = ports[i - 1].segment;
        if (!eps_spans_channel(segment)) continue;
        size_t place = lower_place[segment - routing->segments.at];
        for (size_t k = place; k > 0; k &= k - 1)
            if (total[tree[k]] > total[before[i]]) before[i] = tree[k];
        total[i] = total[before[i]] + straightening_priority(routing, segment);
        for (size_t k = place; k <= count; k += k & (0 - k))
            if (total[i] > total[tree[k]]) tree[k] = i;
        if (total[i] > total[best]) best = i;
    }
    for (; best; best = before[best])
        align(routing, ports[best - 1].segment->variable[0], ports[best - 1].segment->variable[1]);
    free(total);
    free(before);
    free(tree);
}

/* Puts in one line the wires that meet a rail from both sides, or a bus that has only those two. */
static void align_through(eps_routing *routing, const eps_node *node, const taps sides[2])
{
    if (!sides[0].count || !sides[1].count) return;
    if (node->shape == EPS_BAR && sides[0].count + sides[1].count > 2) return;
    /* The wire from a fan-out rail to its symbol, which is its first edge, is the one to continue. */
    bool last = node->part == BN_NONE && (sides[0].last->segment->edge == node->edges.at[0] ||
                                          sides[1].last->segment->edge == node->edges.at[0]);
    align(routing, eps_port_variable(last ? sides[0].last : sides[0].first),
          eps_port_variable(last ? sides[1].last : sides[1].first));
}

/* Gives all vertical wires in a channel their own x, so that no order of tracks makes two overlap. */
static void separate_verticals(eps_routing *routing, const eps_port *ports, size_t count,
                               const uint32_t *block)
{
    eps_keyed_list order = {0};
    for (uint32_t i = 0; i < count; i++) {
        uint32_t variable = eps_port_variable(&ports[i]);
        BN_PUSH(order, (eps_keyed){eps_key(routing->x[variable], block[variable]), i});
    }
    eps_sort_by_key(&order);
    for (size_t i = 1; i < order.count; i++) {
        const eps_port *left = &ports[order.at[i - 1].index];
        const eps_port *right = &ports[order.at[i].index];
        if (order.at[i - 1].key != order.at[i].key)
            keep_apart(routing, eps_port_variable(left), eps_port_variable(right), GRID, 0);
    }
    BN_RELEASE(order);
}

void eps_assign_x(eps_routing *routing)
{
    const eps_layered_graph *graph = routing->graph;
    eps_separation *separation = &routing->separation;
    taps(*sides)[2] = bn_alloc(graph->nodes.count, sizeof *sides);
    size_t *lower_place = BN_NEW(size_t, routing->segments.count);
    uint32_t *block = BN_NEW(uint32_t, separation->equal.vertex_count);
    const size_t *first = routing->first_port;
    space_layers(routing);
    space_ports(routing, sides);
    if (separation->pins.count) choose_scale(separation);
    for (size_t i = 0; i < graph->nodes.count; i++) {
        const eps_port *tap = sides[i][sides[i][1].count > 0].first;
        if (tap && graph->nodes.at[i].shape == EPS_RAIL && graph->nodes.at[i].pinned_x)
            align(routing, eps_port_variable(tap), routing->extents[i].middle);
    }
    for (int i = 0; i <= graph->layers; i++)
        if (first[i + 1] > first[i])
            straighten(routing, routing->ports.at + first[i], first[i + 1] - first[i], lower_place);
    for (size_t i = 0; i < graph->nodes.count; i++) align_through(routing, &graph->nodes.at[i], sides[i]);
    int grid = separation->pins.count ? 1 : GRID;
    routing->x = eps_separation_solve(separation, grid);
    bn_graph_components(&separation->equal, false, block);
    for (int i = 0; i <= graph->layers; i++)
        if (first[i + 1] > first[i])
            separate_verticals(routing, routing->ports.at + first[i], first[i + 1] - first[i], block);
    free(routing->x);
    routing->x = eps_separation_solve(separation, grid);
    free(block);
    free(lower_place);
    free(sides);
}
