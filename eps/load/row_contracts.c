/* A contract for each row of a table: it assumes the row's one scenario, and guarantees each cell. They are
 * written anew after each variation, since that changes which faults there are. */
#include "eps/load/load.h"
#include "eps/model/topology.h"

#define MOST_BYTES ((size_t)256 << 20)

typedef struct {
    eps_diagram *diagram;
    bn_indices *upstream; /* by bus: what could be its origin, listed on demand */
} writer;

/* Walks against the flow from the bus, through everything but rectifiers and inverters. */
static void list_upstream(bn_indices *out, const eps_diagram *diagram, uint32_t bus)
{
    const eps_topology *topology = diagram->topology;
    bn_indices terminals = {0};
    bn_map seen = {0};
    BN_PUSH(terminals, eps_output_terminal(bus));
    while (terminals.count) {
        uint32_t terminal = BN_POP(terminals), part = terminal / 2;
        if (!bn_map_add(&seen, terminal)) continue;
        bool at_output = terminal == eps_output_terminal(part);
        if (at_output && eps_can_be_origin(&diagram->parts.at[part])) BN_PUSH(*out, part);
        bool through_diode = at_output && diagram->parts.at[part].kind == EPS_DIODE;
        for (uint32_t i = topology->touching.first[terminal]; i < topology->touching.first[terminal + 1];
             i++) {
            uint32_t edge = topology->touching.edges[i];
            if (through_diode || !eps_edge_is_one_way(diagram, edge))
                BN_PUSH(terminals, bn_graph_other_end(&topology->wiring, edge, terminal));
        }
    }
    bn_indices_sort_unique(out);
    BN_RELEASE(terminals);
    bn_map_free(&seen);
}

/* Adds such as "not origin(G1, B1)" to a conjunction. `target` may be NULL. */
static void add_fact(bn_text *text, bool holds, const char *function, const char *id, const char *target)
{
    bn_text_add(text, text->count ? " and " : "");
    bn_text_add(text, holds ? "" : "not ");
    if (function) bn_text_format(text, "%s(", function);
    bn_text_add_id(text, id);
    if (target) bn_text_add(text, ", ");
    if (target) bn_text_add_id(text, target);
    if (function) bn_text_add(text, ")");
}

static char *guarantee_of(writer *w, const eps_cell *cell)
{
    const eps_part *parts = w->diagram->parts.at;
    const char *bus = parts[cell->bus].id;
    bn_text text = {0};
    if (!cell->origins.count) {
        add_fact(&text, cell->any, "powered", bus, NULL);
        return text.at;
    }
    bn_indices *upstream = &w->upstream[cell->bus];
    if (!upstream->count) list_upstream(upstream, w->diagram, cell->bus);
    BN_EACH (origin, cell->origins) add_fact(&text, true, "origin", parts[*origin].id, bus);
    BN_EACH (other, *upstream)
        if (!bn_indices_contain(&cell->origins, *other))
            add_fact(&text, false, "origin", parts[*other].id, bus);
    return text.at;
}

/* faults(X) is X's own fault, where failed(X) would also hold after a cause. */
static char *assumption_of(const eps_events *events, const eps_event_set *scenario)
{
    bn_text text = {0};
    for (uint32_t i = 0; i < events->inputs; i++) {
        const eps_event *event = &events->rows.at[i];
        const char *id = eps_event_id(events, i);
        bool holds = bn_indices_contain(scenario, i);
        if (event->mode == EPS_MODE_SIGNAL || !events->diagram->parts.at[event->owner].causes.count)
            add_fact(&text, holds, eps_modes[event->mode].function, id, NULL);
        else if (event->mode == EPS_MODE_STUCK_CLOSED && bn_indices_contain(scenario, event->excludes))
            add_fact(&text, false, "stuck_closed", id, NULL);
        else
            add_fact(&text, holds, "faults", id, NULL);
    }
    return text.count ? text.at : bn_copy("true");
}

/* Returns the length of its expressions. */
static size_t add_contract(writer *w, const eps_row *row)
{
    eps_contract contract = {.name = bn_copy(row->name), .named = true};
    eps_event_set scenario = {0};
    bool occurs = eps_row_scenario(&scenario, row, w->diagram->events) == BN_NONE;
    BN_PUSH(contract.assume,
            {.text = occurs ? assumption_of(w->diagram->events, &scenario) : bn_copy("false")});
    BN_EACH (cell, row->cells) BN_PUSH(contract.guarantee, {.text = guarantee_of(w, cell)});
    size_t length = strlen(contract.assume.at[0].text);
    BN_EACH (guarantee, contract.guarantee) length += strlen(guarantee->text);
    BN_PUSH(w->diagram->contracts, contract);
    BN_RELEASE(scenario);
    return length;
}

bn_status eps_table_impose(eps_diagram *diagram, eps_table *table, bn_messages *messages)
{
    writer w = {.diagram = diagram, .upstream = BN_NEW(bn_indices, diagram->parts.count)};
    bn_status status = BN_OK;
    size_t length = 0;
    diagram->table = table;
    BN_EACH (row, table->rows)
        if (status == BN_OK && (length += add_contract(&w, row)) > MOST_BYTES)
            status =
                bn_error(messages, (bn_place){table->file, row->line},
                         "with this row, the table's contracts pass the limit of 256 MB; use fewer rows");
    for (size_t i = 0; i < diagram->parts.count; i++) BN_RELEASE(w.upstream[i]);
    free(w.upstream);
    return status;
}

static const char *objection_to(const eps_part *part)
{
    if (part->inoperative) return "is inoperative, and is not among its faults";
    if (part->absent) return "is taken out, so it cannot stick";
    return eps_is_contactor(part) ? "cannot stick open in this model; `sticking` can allow that"
                                  : "cannot fail in this model";
}

void eps_table_warn_of_obstacles(const eps_diagram *diagram, bn_messages *messages)
{
    const eps_table *table = diagram->table;
    size_t *rows = BN_NEW(size_t, diagram->parts.count);
    bn_indices obstacles = {0};
    eps_event_set scenario = {0};
    BN_EACH (row, table->rows) BN_PUSH(obstacles, eps_row_scenario(&scenario, row, diagram->events));
    BN_EACH (part, obstacles)
        if (*part != BN_NONE) rows[*part]++;
    for (size_t i = 0; i < obstacles.count; i++) {
        uint32_t index = obstacles.at[i];
        if (index == BN_NONE || !rows[index]) continue;
        const eps_part *part = &diagram->parts.at[index];
        char *others = rows[index] > 1 ? bn_format(" (and %zu more like it)", rows[index] - 1) : bn_copy("");
        bn_warn(messages, (bn_place){table->file, table->rows.at[i].line},
                "row '%s'%s cannot occur, so it is not checked: '%s' %s", table->rows.at[i].name, others,
                part->id, objection_to(part));
        free(others);
        rows[index] = 0;
    }
    BN_RELEASE(obstacles);
    BN_RELEASE(scenario);
    free(rows);
}
