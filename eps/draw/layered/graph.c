/* Builds the nodes and edges that stand for the parts and links of a diagram. */
#include "eps/draw/layered/graph.h"
#include "eps/draw/geometry/labels.h"
#include "eps/draw/geometry/picture.h"
#include "src/solve/graph.h"

/* The most width that is kept free for a label or a status. It is less among parts that the user placed,
 * since making room would move them. */
enum { WIDEST_LABEL = 400, WIDEST_PLACED_LABEL = 220, WIDEST_STATUS = 220 };

int eps_reserved_width(const eps_layered_graph *graph, const eps_part *part)
{
    int label = eps_min(eps_label_width(part), graph->placed ? WIDEST_PLACED_LABEL : WIDEST_LABEL);
    /* A source has its gauge beside it, apart from its label. */
    return part->rating.unit && !eps_is_source(part) ? eps_max(label, EPS_GAUGE_WIDTH) : label;
}

static eps_shape shape_of(const eps_part *part)
{
    if (part->kind == EPS_BUS) return EPS_BAR;
    if (part->kind == EPS_JUNCTION) return EPS_RAIL;
    return eps_is_source(part) ? EPS_SOURCE_SYMBOL : EPS_SERIES_SYMBOL;
}

/* Whether the part is a node. A contactor is drawn on its edge, unless the user gave it a y of its own. */
static bool is_node(const eps_diagram *diagram, const eps_part *part)
{
    if (part->kind != EPS_CONTACTOR) return part->kind != EPS_CAUSE;
    if (!part->y.given) return false;
    const eps_part *from = &diagram->parts.at[diagram->links.at[part->link].from];
    const eps_part *to = &diagram->parts.at[diagram->links.at[part->link].to];
    return !from->y.given || !to->y.given || from->y.value != part->y.value || to->y.value != part->y.value;
}

static void add_edge(eps_layered_graph *graph, eps_edge edge)
{
    for (int end = 0; end < 2; end++)
        BN_PUSH(graph->nodes.at[edge.node[end]].edges, (uint32_t)graph->edges.count);
    BN_PUSH(graph->edges, edge);
}

static void add_wire(eps_layered_graph *graph, uint32_t from, uint32_t to, uint32_t terminal)
{
    add_edge(graph, (eps_edge){.node = {from, to}, .terminal = {terminal, terminal}, .contactor = BN_NONE});
}

/* Marks the DC nodes. It goes by nets of connected terminals, because a junction states no current. */
static void find_currents(eps_layered_graph *graph, const uint32_t *net)
{
    const eps_diagram *diagram = graph->diagram;
    bool *dc = BN_NEW(bool, 2 * diagram->parts.count);
    for (uint32_t i = 0; i < diagram->parts.count; i++) {
        const eps_part *part = &diagram->parts.at[i];
        if (part->dc || part->kind == EPS_RECTIFIER || part->kind == EPS_DIODE)
            dc[net[eps_output_terminal(i)]] = true;
        if (part->kind == EPS_INVERTER || part->kind == EPS_DIODE)
            dc[net[eps_input_terminal(diagram, i)]] = true;
    }
    BN_EACH (node, graph->nodes) node->dc = dc[net[node->terminal]];
    free(dc);
}

/* Gives each bus the width of the longest status that the origins in its net can give it. */
static void reserve_statuses(eps_layered_graph *graph, const uint32_t *net)
{
    const eps_diagram *diagram = graph->diagram;
    struct {
        uint32_t count;
        int widest;
    } *origins = bn_alloc(2 * diagram->parts.count, sizeof *origins);
    for (uint32_t i = 0; i < diagram->parts.count; i++) {
        if (!eps_can_be_origin(&diagram->parts.at[i])) continue;
        uint32_t fed = net[eps_output_terminal(i)];
        origins[fed].count++;
        origins[fed].widest =
            eps_max(origins[fed].widest, eps_text_width(diagram->parts.at[i].id, EPS_STATUS_FONT_SIZE));
    }
    BN_EACH (node, graph->nodes) {
        if (node->shape != EPS_BAR) continue;
        uint32_t own = net[node->terminal];
        int width = graph->placed ? 0 : origins[own].widest + eps_status_suffix_width(origins[own].count);
        node->status_width = eps_max(EPS_STATUS_WIDTH, eps_min(width, WIDEST_STATUS));
    }
    free(origins);
}

/* The node on which the links of a terminal end: a new rail if a symbol has several, or else `node`. */
static uint32_t fan_out(eps_layered_graph *graph, uint32_t node, uint32_t terminal, uint32_t links)
{
    if (links < 2 || eps_is_bar_or_rail(&graph->nodes.at[node])) return node;
    uint32_t rail = (uint32_t)graph->nodes.count;
    BN_PUSH(graph->nodes, (eps_node){.part = BN_NONE, .terminal = terminal, .shape = EPS_RAIL});
    bool input = terminal != graph->nodes.at[node].terminal;
    add_wire(graph, input ? rail : node, input ? node : rail, terminal);
    return rail;
}

void eps_layered_graph_build(eps_layered_graph *graph, const eps_diagram *diagram)
{
    *graph = (eps_layered_graph){.diagram = diagram};
    BN_EACH (part, diagram->parts) graph->placed |= part->x.given;
    bn_graph links = {.vertex_count = 2 * diagram->parts.count};
    uint32_t *degree = BN_NEW(uint32_t, links.vertex_count);
    uint32_t *node_at = BN_NEW(uint32_t, links.vertex_count);
    BN_EACH (link, diagram->links)
        bn_graph_add_edge(&links, eps_output_terminal(link->from), eps_input_terminal(diagram, link->to));
    BN_EACH (terminal, links.ends) degree[*terminal]++;
    for (uint32_t i = 0; i < diagram->parts.count; i++) {
        const eps_part *part = &diagram->parts.at[i];
        if (!is_node(diagram, part)) continue;
        uint32_t node = (uint32_t)graph->nodes.count;
        uint32_t output = eps_output_terminal(i);
        uint32_t input = eps_input_terminal(diagram, i);
        uint32_t beside = part->kind == EPS_CONTACTOR ? diagram->links.at[part->link].from : i;
        BN_PUSH(graph->nodes, (eps_node){.part = i,
                                         .terminal = eps_output_terminal(beside),
                                         .shape = shape_of(part),
                                         .is_main_generator = part->kind == EPS_GENERATOR && !part->standby,
                                         .label_width = eps_reserved_width(graph, part)});
        node_at[output] = fan_out(graph, node, output, degree[output]);
        if (input != output) node_at[input] = fan_out(graph, node, input, degree[input]);
    }
    BN_EACH (link, diagram->links) {
        uint32_t from = eps_output_terminal(link->from);
        uint32_t to = eps_input_terminal(diagram, link->to);
        if (link->contactor != BN_NONE && is_node(diagram, &diagram->parts.at[link->contactor])) {
            uint32_t middle = node_at[eps_output_terminal(link->contactor)];
            add_wire(graph, node_at[from], middle, from);
            add_wire(graph, middle, node_at[to], to);
        } else {
            add_edge(graph, (eps_edge){.node = {node_at[from], node_at[to]},
                                       .terminal = {from, to},
                                       .contactor = link->contactor});
        }
    }
    uint32_t *net = BN_NEW(uint32_t, links.vertex_count);
    for (uint32_t i = 0; i < diagram->parts.count; i++)
        if (diagram->parts.at[i].kind == EPS_TRANSFORMER || diagram->parts.at[i].kind == EPS_DIODE)
            bn_graph_add_edge(&links, eps_input_terminal(diagram, i), eps_output_terminal(i));
    bn_graph_components(&links, false, net);
    find_currents(graph, net);
    reserve_statuses(graph, net);
    free(net);
    free(node_at);
    free(degree);
    BN_RELEASE(links.ends);
}

void eps_layered_graph_free(eps_layered_graph *graph)
{
    BN_EACH (node, graph->nodes) BN_RELEASE(node->edges);
    BN_RELEASE(graph->nodes);
    BN_RELEASE(graph->edges);
}
