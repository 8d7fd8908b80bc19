#include "eps/simulate/circuit.h"

#include <string.h>

static void mark_stale(eps_circuit *c, uint32_t part)
{
    uint32_t region = c->topology->region_of[eps_output_terminal(part)];
    if (!c->is_stale[region]) bn_heap_push(&c->stale, region, region);
    c->is_stale[region] = true;
}

eps_circuit *eps_circuit_new(const eps_diagram *diagram)
{
    size_t terminals = 2 * diagram->parts.count;
    eps_circuit *c = BN_NEW(eps_circuit, 1);
    *c = (eps_circuit){.diagram = diagram,
                       .parts = BN_NEW(eps_part_state, diagram->parts.count),
                       .signals = BN_NEW(bool, diagram->signals.count),
                       .topology = diagram->topology,
                       .island = BN_NEW(uint32_t, terminals),
                       .first_feeder = BN_NEW(uint32_t, terminals)};
    c->is_stale = BN_NEW(bool, c->topology->regions.count);
    for (uint32_t i = 0; i < diagram->parts.count; i++) {
        const eps_part *part = &diagram->parts.at[i];
        *(part->kind == EPS_CONTACTOR ? &c->parts[i].stuck_open : &c->parts[i].failed) = part->inoperative;
        mark_stale(c, i);
    }
    for (uint32_t terminal = 0; terminal < terminals; terminal++) {
        c->island[terminal] = terminal;
        c->first_feeder[terminal] = BN_NONE;
    }
    return c;
}

void eps_circuit_free(eps_circuit *circuit)
{
    if (!circuit) return;
    BN_RELEASE(circuit->scenario);
    BN_RELEASE(circuit->stale);
    BN_RELEASE(circuit->reached);
    BN_RELEASE(circuit->emitting);
    free(circuit->is_stale);
    free(circuit->parts);
    free(circuit->signals);
    free(circuit->island);
    free(circuit->first_feeder);
    free(circuit);
}

static void set_event(eps_circuit *c, const eps_event *event, bool value)
{
    switch (event->mode) {
    case EPS_MODE_SIGNAL: c->signals[event->owner] = value; return;
    case EPS_MODE_FAILED: c->parts[event->owner].failed = value; break;
    case EPS_MODE_STUCK_OPEN: c->parts[event->owner].stuck_open = value; break;
    case EPS_MODE_STUCK_CLOSED: c->parts[event->owner].stuck_closed = value; break;
    }
    mark_stale(c, event->owner);
}

void eps_circuit_enter(eps_circuit *circuit, const eps_event_set *scenario)
{
    BN_EACH (event, circuit->scenario) set_event(circuit, &circuit->diagram->events->rows.at[*event], false);
    BN_EACH (event, *scenario) set_event(circuit, &circuit->diagram->events->rows.at[*event], true);
    circuit->scenario.count = 0;
    bn_indices_append(&circuit->scenario, scenario);
}

void eps_circuit_command(eps_circuit *circuit, uint32_t contactor, bool closed)
{
    if (circuit->parts[contactor].commanded != closed) mark_stale(circuit, contactor);
    circuit->parts[contactor].commanded = closed;
}

void eps_circuit_open_all(eps_circuit *circuit)
{
    for (uint32_t part = 0; part < circuit->diagram->parts.count; part++)
        eps_circuit_command(circuit, part, false);
}

static bool is_closed(const eps_circuit *c, uint32_t contactor)
{
    const eps_part_state *state = &c->parts[contactor];
    return !c->diagram->parts.at[contactor].absent &&
           (state->stuck_closed || (state->commanded && !state->stuck_open));
}

static bool blocks(const eps_circuit *c, uint32_t part)
{
    return c->parts[part].failed && eps_is_point(&c->diagram->parts.at[part]);
}

static bool conducts(const eps_circuit *c, uint32_t edge)
{
    uint32_t a = c->topology->wiring.ends.at[2 * (size_t)edge] / 2,
             b = c->topology->wiring.ends.at[2 * (size_t)edge + 1] / 2;
    if (a == b) return c->diagram->parts.at[a].kind == EPS_TRANSFORMER && !c->parts[a].failed;
    return !blocks(c, a) && !blocks(c, b) &&
           (eps_contactor_on(c->diagram, edge) == BN_NONE ||
            is_closed(c, eps_contactor_on(c->diagram, edge)));
}

/* Lists the island of `start`, breadth first, among the terminals whose `via` is BN_NONE. That becomes the
 * edge by which each was reached. */
static void flood(const eps_circuit *c, uint32_t start, uint32_t *via, bn_indices *members)
{
    members->count = 0;
    via[start] = 0;
    BN_PUSH(*members, start);
    for (size_t next = 0; next < members->count; next++) {
        uint32_t at = members->at[next];
        for (uint32_t i = c->topology->touching.first[at]; i < c->topology->touching.first[at + 1]; i++) {
            uint32_t edge = c->topology->touching.edges[i],
                     other = bn_graph_other_end(&c->topology->wiring, edge, at);
            if (via[other] != BN_NONE || !conducts(c, edge)) continue;
            via[other] = edge;
            BN_PUSH(*members, other);
        }
    }
}

uint32_t eps_circuit_feeder(const eps_circuit *circuit, uint32_t terminal)
{
    return circuit->first_feeder[circuit->island[terminal]];
}

/* Whether the converter is healthy and fed. */
static bool converts(const eps_circuit *c, uint32_t converter)
{
    return !c->parts[converter].failed &&
           eps_circuit_feeder(c, eps_input_terminal(c->diagram, converter)) != BN_NONE;
}

/* Power spreads from the sources and from upstream alone, which gives the least solution of any loop. */
static void find_emitters(eps_circuit *c, const eps_region *region)
{
    const eps_part *parts = c->diagram->parts.at;
    BN_EACH (part, region->parts) {
        c->parts[*part].emits = false;
        if (eps_is_source(&parts[*part]) && !c->parts[*part].failed) BN_PUSH(c->emitting, *part);
    }
    BN_EACH (converter, region->entering)
        if (converts(c, *converter)) BN_PUSH(c->emitting, *converter);
    while (c->emitting.count) {
        uint32_t feeder = BN_POP(c->emitting), output = eps_output_terminal(feeder);
        c->parts[feeder].emits = true;
        if (c->island[output] != BN_NONE) continue;
        flood(c, output, c->island, &c->reached);
        BN_EACH (terminal, c->reached) {
            uint32_t part = *terminal / 2;
            c->island[*terminal] = output;
            if (*terminal != eps_output_terminal(part) && eps_is_one_way(&parts[part]) &&
                !c->parts[part].failed &&
                c->topology->region_of[eps_output_terminal(part)] == c->topology->region_of[output])
                BN_PUSH(c->emitting, part);
        }
    }
}

static void solve_region(eps_circuit *c, const eps_region *region)
{
    BN_EACH (terminal, region->terminals) c->island[*terminal] = c->first_feeder[*terminal] = BN_NONE;
    find_emitters(c, region);
    BN_EACH (dark, region->terminals) {
        if (c->island[*dark] != BN_NONE) continue;
        flood(c, *dark, c->island, &c->reached);
        BN_EACH (terminal, c->reached) c->island[*terminal] = *dark;
    }
    for (size_t i = region->parts.count; i-- > 0;) {
        uint32_t part = region->parts.at[i], *first = &c->first_feeder[c->island[eps_output_terminal(part)]];
        c->parts[part].next_feeder = *first;
        if (c->parts[part].emits) *first = part;
    }
    BN_EACH (converter, region->leaving)
        if (converts(c, *converter) != c->parts[*converter].emits) mark_stale(c, *converter);
}

void eps_circuit_solve(eps_circuit *circuit)
{
    while (circuit->stale.count) {
        uint32_t region = bn_heap_pop(&circuit->stale, NULL); /* upstream first */
        circuit->is_stale[region] = false;
        solve_region(circuit, &circuit->topology->regions.at[region]);
    }
}

static bool are_synchronised(const eps_diagram *diagram, uint32_t a, uint32_t b)
{
    BN_EACH (set, diagram->synchronised)
        if (bn_indices_contain(&set->members, a) && bn_indices_contain(&set->members, b)) return true;
    return false;
}

uint32_t eps_circuit_next_paralleled(const eps_circuit *circuit, uint32_t source, uint32_t after)
{
    const eps_diagram *diagram = circuit->diagram;
    if (!circuit->parts[source].emits || !eps_is_ac_source(&diagram->parts.at[source])) return BN_NONE;
    do after = circuit->parts[after].next_feeder;
    while (after != BN_NONE && are_synchronised(diagram, source, after));
    return after;
}

static bool any_paralleled(const eps_circuit *c, const bn_indices *among)
{
    BN_EACH (source, *among)
        for (uint32_t other = *source; (other = eps_circuit_next_paralleled(c, *source, other)) != BN_NONE;)
            if (bn_indices_contain(among, other)) return true;
    return false;
}

static bool is_isolated(const eps_circuit *c, uint32_t part)
{
    const uint32_t *first = &c->topology->touching.first[eps_output_terminal(part)];
    for (uint32_t i = first[0]; i < first[2]; i++) { /* the edges at both terminals */
        uint32_t contactor = eps_contactor_on(c->diagram, c->topology->touching.edges[i]);
        if (contactor != BN_NONE && is_closed(c, contactor)) return false;
    }
    return true;
}

bool eps_circuit_holds(const eps_circuit *circuit, eps_atom atom)
{
    const eps_part_state *parts = circuit->parts;
    uint32_t subject = atom.subject;
    switch (atom.kind) {
    case EPS_SIGNAL: return circuit->signals[subject];
    case EPS_HEALTHY:
        return !parts[subject].failed && !parts[subject].stuck_open && !parts[subject].stuck_closed;
    case EPS_STUCK_OPEN: return parts[subject].stuck_open;
    case EPS_STUCK_CLOSED: return parts[subject].stuck_closed;
    case EPS_CLOSED: return is_closed(circuit, subject);
    case EPS_ISOLATED: return is_isolated(circuit, subject);
    case EPS_POWERED:
    case EPS_FED:
        return eps_circuit_feeder(circuit, eps_input_terminal(circuit->diagram, subject)) != BN_NONE;
    case EPS_FEEDS:
        return parts[subject].emits && circuit->island[eps_output_terminal(subject)] ==
                                           circuit->island[eps_output_terminal(atom.target)];
    case EPS_PARALLELED: return atom.among && any_paralleled(circuit, atom.among);
    }
    return false;
}

bool eps_circuit_is(const eps_circuit *circuit, eps_atom_kind kind, uint32_t subject)
{
    return eps_circuit_holds(circuit, (eps_atom){.kind = kind, .subject = subject});
}

void eps_circuit_path(const eps_circuit *circuit, uint32_t from, uint32_t to, bn_strings *out)
{
    size_t terminals = circuit->topology->wiring.vertex_count;
    uint32_t *via = memset(BN_NEW(uint32_t, terminals), 0xFF, terminals * sizeof *via);
    bn_indices members = {0};
    flood(circuit, eps_output_terminal(to), via, &members);
    for (uint32_t at = eps_output_terminal(from); at != eps_output_terminal(to);
         at = bn_graph_other_end(&circuit->topology->wiring, via[at], at))
        if (eps_contactor_on(circuit->diagram, via[at]) != BN_NONE)
            bn_strings_add(out, circuit->diagram->parts.at[eps_contactor_on(circuit->diagram, via[at])].id);
    free(via);
    BN_RELEASE(members);
}
