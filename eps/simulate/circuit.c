#include "eps/simulate/circuit.h"

eps_circuit *eps_circuit_new(const eps_diagram *diagram)
{
    size_t terminals = 2 * diagram->parts.count;
    eps_circuit *c = BN_NEW(eps_circuit, 1);
    *c = (eps_circuit){.diagram = diagram,
                       .parts = BN_NEW(eps_part_state, diagram->parts.count),
                       .signals = BN_NEW(bool, diagram->signals.count),
                       .graph.vertex_count = terminals,
                       .island = BN_NEW(uint32_t, terminals),
                       .first_feeder = BN_NEW(uint32_t, terminals)};
    BN_EACH (link, diagram->links)
        bn_graph_add_edge(&c->graph, eps_output_terminal(link->from), eps_input_terminal(diagram, link->to));
    for (uint32_t i = 0; i < diagram->parts.count; i++) {
        const eps_part *part = &diagram->parts.at[i];
        *(part->kind == EPS_CONTACTOR ? &c->parts[i].stuck_open : &c->parts[i].failed) = part->inoperative;
        if (eps_has_two_terminals(part))
            bn_graph_add_edge(&c->graph, eps_input_terminal(diagram, i), eps_output_terminal(i));
    }
    c->touching = bn_graph_incidence(&c->graph, true);
    return c;
}

void eps_circuit_free(eps_circuit *circuit)
{
    if (!circuit) return;
    bn_incidence_free(&circuit->touching);
    BN_RELEASE(circuit->graph.ends);
    free(circuit->parts);
    free(circuit->signals);
    free(circuit->island);
    free(circuit->first_feeder);
    free(circuit);
}

static bool is_closed(const eps_circuit *c, uint32_t contactor)
{
    const eps_part_state *state = &c->parts[contactor];
    return !c->diagram->parts.at[contactor].absent &&
           (state->stuck_closed || (state->commanded && !state->stuck_open));
}

static bool blocks(const eps_circuit *c, uint32_t part)
{
    eps_kind kind = c->diagram->parts.at[part].kind;
    return c->parts[part].failed && (kind == EPS_BUS || kind == EPS_JUNCTION);
}

static uint32_t contactor_on(const eps_circuit *c, uint32_t edge)
{
    return edge < c->diagram->links.count ? c->diagram->links.at[edge].contactor : BN_NONE;
}

static bool conducts(const eps_circuit *c, uint32_t edge)
{
    uint32_t a = c->graph.ends.at[2 * (size_t)edge] / 2, b = c->graph.ends.at[2 * (size_t)edge + 1] / 2;
    if (a == b) return c->diagram->parts.at[a].kind == EPS_TRANSFORMER && !c->parts[a].failed;
    return !blocks(c, a) && !blocks(c, b) &&
           (contactor_on(c, edge) == BN_NONE || is_closed(c, contactor_on(c, edge)));
}

/* Appends the island of `start`, breadth first. via[terminal] becomes the edge that reached it. */
static void flood(const eps_circuit *c, uint32_t start, uint32_t *via, bn_indices *members)
{
    size_t next = members->count;
    via[start] = 0;
    BN_PUSH(*members, start);
    while (next < members->count) {
        uint32_t at = members->at[next++];
        for (uint32_t i = c->touching.first[at]; i < c->touching.first[at + 1]; i++) {
            uint32_t edge = c->touching.edges[i], other = bn_graph_other_end(&c->graph, edge, at);
            if (via[other] != BN_NONE || !conducts(c, edge)) continue;
            via[other] = edge;
            BN_PUSH(*members, other);
        }
    }
}

static uint32_t *unreached(const eps_circuit *c)
{
    return memset(BN_NEW(uint32_t, c->graph.vertex_count), 0xFF, c->graph.vertex_count * sizeof(uint32_t));
}

/* Power spreads from the sources alone, which gives the least solution of any loop. */
static void find_emitters(eps_circuit *c)
{
    uint32_t *via = unreached(c);
    bn_indices live = {0}, emitting = {0};
    for (uint32_t part = 0; part < c->diagram->parts.count; part++) {
        c->parts[part].emits = false;
        if (eps_is_source(&c->diagram->parts.at[part]) && !c->parts[part].failed) BN_PUSH(emitting, part);
    }
    while (emitting.count) {
        uint32_t feeder = BN_POP(emitting);
        c->parts[feeder].emits = true;
        live.count = 0;
        if (via[eps_output_terminal(feeder)] == BN_NONE) flood(c, eps_output_terminal(feeder), via, &live);
        BN_EACH (terminal, live)
            if (*terminal % 2 && eps_is_one_way(&c->diagram->parts.at[*terminal / 2]) &&
                !c->parts[*terminal / 2].failed)
                BN_PUSH(emitting, *terminal / 2);
    }
    free(via);
    BN_RELEASE(live);
    BN_RELEASE(emitting);
}

void eps_circuit_settle(eps_circuit *circuit)
{
    uint32_t *via = unreached(circuit);
    bn_indices members = {0};
    for (uint32_t start = 0; start < circuit->graph.vertex_count; start++) {
        circuit->first_feeder[start] = BN_NONE;
        members.count = 0;
        if (via[start] == BN_NONE) flood(circuit, start, via, &members);
        BN_EACH (member, members) circuit->island[*member] = start;
    }
    find_emitters(circuit);
    for (uint32_t part = (uint32_t)circuit->diagram->parts.count; part-- > 0;) {
        uint32_t *first = &circuit->first_feeder[circuit->island[eps_output_terminal(part)]];
        circuit->parts[part].next_feeder = *first;
        if (circuit->parts[part].emits) *first = part;
    }
    free(via);
    BN_RELEASE(members);
}

uint32_t eps_circuit_feeder(const eps_circuit *circuit, uint32_t terminal)
{
    return circuit->first_feeder[circuit->island[terminal]];
}

static bool feeds(const eps_circuit *c, uint32_t feeder, uint32_t target)
{
    return c->parts[feeder].emits &&
           c->island[eps_output_terminal(feeder)] == c->island[eps_output_terminal(target)];
}

bool eps_circuit_paralleled(const eps_circuit *circuit, uint32_t a, uint32_t b)
{
    const eps_diagram *diagram = circuit->diagram;
    if (!feeds(circuit, a, b) || !circuit->parts[b].emits || !eps_is_ac_source(&diagram->parts.at[a]) ||
        !eps_is_ac_source(&diagram->parts.at[b]))
        return false;
    BN_EACH (set, diagram->synchronised)
        if (bn_indices_contain(&set->members, a) && bn_indices_contain(&set->members, b)) return false;
    return true;
}

bool eps_circuit_is(const eps_circuit *circuit, eps_atom_kind kind, uint32_t subject)
{
    if (kind == EPS_SIGNAL) return circuit->signals[subject];
    const eps_part_state *state = &circuit->parts[subject];
    switch (kind) {
    case EPS_HEALTHY: return !state->failed && !state->stuck_open && !state->stuck_closed;
    case EPS_STUCK_OPEN: return state->stuck_open;
    case EPS_STUCK_CLOSED: return state->stuck_closed;
    case EPS_CLOSED: return is_closed(circuit, subject);
    case EPS_ISOLATED:
        for (uint32_t i = circuit->touching.first[eps_output_terminal(subject)];
             i < circuit->touching.first[eps_output_terminal(subject) + 2]; i++) {
            uint32_t contactor = contactor_on(circuit, circuit->touching.edges[i]);
            if (contactor != BN_NONE && is_closed(circuit, contactor)) return false;
        }
        return true;
    default: return eps_circuit_feeder(circuit, eps_input_terminal(circuit->diagram, subject)) != BN_NONE;
    }
}

bn_lit eps_circuit_atom(void *circuit, eps_atom atom)
{
    if (atom.kind == EPS_FEEDS) return bn_constant(feeds(circuit, atom.subject, atom.target));
    if (atom.kind != EPS_PARALLELED) return bn_constant(eps_circuit_is(circuit, atom.kind, atom.subject));
    for (size_t i = 0; atom.among && i < atom.among->count; i++)
        for (size_t j = 0; j < i; j++)
            if (eps_circuit_paralleled(circuit, atom.among->at[i], atom.among->at[j])) return BN_TRUE;
    return BN_FALSE;
}

void eps_circuit_path(const eps_circuit *circuit, uint32_t from, uint32_t to, bn_strings *out)
{
    uint32_t *via = unreached(circuit);
    bn_indices members = {0};
    flood(circuit, eps_output_terminal(to), via, &members);
    for (uint32_t at = eps_output_terminal(from); at != eps_output_terminal(to);
         at = bn_graph_other_end(&circuit->graph, via[at], at))
        if (contactor_on(circuit, via[at]) != BN_NONE)
            bn_strings_add(out, circuit->diagram->parts.at[contactor_on(circuit, via[at])].id);
    free(via);
    BN_RELEASE(members);
}

/* Returns whether the controller wants the commands that stand. */
static bool consult(eps_circuit *c, const bn_logic *logic, const bn_logic_controller *controller, bool obey)
{
    bn_substitution ports = {.aig = logic->network->aig};
    bool content = true;
    BN_EACH (input, controller->inputs)
        bn_bind(&ports, input->port, eps_circuit_atom(c, eps_atom_of_key(input->key)));
    BN_EACH (step, controller->steps) {
        if (step->control == BN_NONE) continue;
        eps_part_state *state =
            &c->parts[bn_names_exact(c->diagram->names, bn_var_of(logic->network, step->control)->name.id) /
                      EPS_NAME_KINDS];
        bool command = bn_substitute(&ports, step->formula) == BN_TRUE;
        content = content && command == state->commanded;
        if (obey) state->commanded = command;
    }
    bn_substitution_free(&ports);
    return content;
}

bool eps_circuit_run(eps_circuit *circuit, const bn_logic *logic)
{
    bool steady = true;
    for (size_t i = 0; i < circuit->diagram->parts.count; i++) circuit->parts[i].commanded = false;
    eps_circuit_settle(circuit);
    BN_EACH (controller, logic->controllers)
        if (!consult(circuit, logic, controller, true)) eps_circuit_settle(circuit);
    BN_EACH (controller, logic->controllers) steady = steady && consult(circuit, logic, controller, false);
    return steady;
}
