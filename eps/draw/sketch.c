#include "eps/draw/sketch.h"
#include "eps/draw/lettering.h"
#include "src/solve/graph.h"

static int compare_ranked(const void *left, const void *right)
{
    const eps_ranked *a = left;
    const eps_ranked *b = right;
    if (a->key != b->key) return a->key < b->key ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

void eps_ranking_sort(eps_ranking *ranking)
{
    if (ranking->count) qsort(ranking->at, ranking->count, sizeof *ranking->at, compare_ranked);
}

static eps_shape shape_of(const eps_part *part)
{
    if (part->kind == EPS_BUS) return EPS_BAR;
    if (part->kind == EPS_JUNCTION) return EPS_RAIL;
    return eps_is_source(part) ? EPS_SUPPLY : EPS_INLINE;
}

/* A contactor is drawn on its edge, unless the user has given it a height of its own. */
static bool is_node(const eps_diagram *diagram, const eps_part *part)
{
    if (part->kind != EPS_CONTACTOR) return true;
    if (!part->has_y) return false;
    const eps_part *from = &diagram->parts.at[diagram->links.at[part->link].from];
    const eps_part *to = &diagram->parts.at[diagram->links.at[part->link].to];
    return !from->has_y || !to->has_y || from->y != part->y || to->y != part->y;
}

static void add_edge(eps_sketch *sketch, eps_edge edge)
{
    for (int end = 0; end < 2; end++)
        BN_PUSH(sketch->nodes.at[edge.node[end]].edges, (uint32_t)sketch->edges.count);
    BN_PUSH(sketch->edges, edge);
}

static void add_wire(eps_sketch *sketch, uint32_t from, uint32_t to, uint32_t terminal)
{
    add_edge(sketch, (eps_edge){.node = {from, to}, .terminal = {terminal, terminal}, .contactor = BN_NONE});
}

/* Junctions state no current: they take that of what they are linked to. */
static void find_currents(eps_sketch *sketch, const bn_graph *links)
{
    const eps_diagram *diagram = sketch->diagram;
    uint32_t *net = BN_NEW(uint32_t, links->vertex_count);
    bool *dc = BN_NEW(bool, links->vertex_count);
    bn_graph_components(links, false, net);
    for (uint32_t i = 0; i < diagram->parts.count; i++) {
        const eps_part *part = &diagram->parts.at[i];
        if (part->dc || part->kind == EPS_RECTIFIER || part->kind == EPS_DIODE)
            dc[net[eps_output_terminal(i)]] = true;
        if (part->kind == EPS_INVERTER || part->kind == EPS_DIODE)
            dc[net[eps_input_terminal(diagram, i)]] = true;
    }
    BN_EACH (node, sketch->nodes) node->dc = dc[net[node->terminal]];
    free(dc);
    free(net);
}

/* Returns the node that links to this terminal should end on. */
static uint32_t fan_out(eps_sketch *sketch, uint32_t node, uint32_t terminal, uint32_t links)
{
    if (links < 2 || eps_is_line(&sketch->nodes.at[node])) return node;
    uint32_t rail = (uint32_t)sketch->nodes.count;
    BN_PUSH(sketch->nodes, (eps_node){.part = BN_NONE, .terminal = terminal, .shape = EPS_RAIL});
    bool input = terminal != sketch->nodes.at[node].terminal;
    add_wire(sketch, input ? rail : node, input ? node : rail, terminal);
    return rail;
}

void eps_sketch_build(eps_sketch *sketch, const eps_diagram *diagram)
{
    *sketch = (eps_sketch){.diagram = diagram};
    bn_graph links = {.vertex_count = 2 * diagram->parts.count};
    uint32_t *degree = BN_NEW(uint32_t, links.vertex_count);
    uint32_t *node_at = BN_NEW(uint32_t, links.vertex_count);
    BN_EACH (link, diagram->links)
        bn_graph_add_edge(&links, eps_output_terminal(link->from), eps_input_terminal(diagram, link->to));
    BN_EACH (terminal, links.ends) degree[*terminal]++;
    for (uint32_t i = 0; i < diagram->parts.count; i++) {
        const eps_part *part = &diagram->parts.at[i];
        if (!is_node(diagram, part)) continue;
        uint32_t node = (uint32_t)sketch->nodes.count;
        uint32_t output = eps_output_terminal(i);
        uint32_t input = eps_input_terminal(diagram, i);
        uint32_t beside = part->kind == EPS_CONTACTOR ? diagram->links.at[part->link].from : i;
        BN_PUSH(sketch->nodes, (eps_node){.part = i,
                                          .terminal = eps_output_terminal(beside),
                                          .shape = shape_of(part),
                                          .is_main_generator = part->kind == EPS_GENERATOR && !part->standby,
                                          .label_width = eps_caption_width(part)});
        node_at[output] = fan_out(sketch, node, output, degree[output]);
        if (input != output) node_at[input] = fan_out(sketch, node, input, degree[input]);
    }
    BN_EACH (link, diagram->links) {
        uint32_t from = eps_output_terminal(link->from);
        uint32_t to = eps_input_terminal(diagram, link->to);
        if (link->contactor != BN_NONE && is_node(diagram, &diagram->parts.at[link->contactor])) {
            uint32_t middle = node_at[eps_output_terminal(link->contactor)];
            add_wire(sketch, node_at[from], middle, from);
            add_wire(sketch, middle, node_at[to], to);
        } else {
            add_edge(sketch, (eps_edge){.node = {node_at[from], node_at[to]},
                                        .terminal = {from, to},
                                        .contactor = link->contactor});
        }
    }
    find_currents(sketch, &links);
    free(node_at);
    free(degree);
    BN_RELEASE(links.ends);
}

void eps_sketch_free(eps_sketch *sketch)
{
    BN_EACH (node, sketch->nodes) BN_RELEASE(node->edges);
    BN_RELEASE(sketch->nodes);
    BN_RELEASE(sketch->edges);
}
