#include "eps/simulate/circuit.h"

#include "eps/simulate/loads.h"

#include <string.h>

static void mark_stale(eps_circuit *c, uint32_t part)
{
    uint32_t region = c->topology->region_of[eps_output_terminal(part)];
    if (region == BN_NONE) return; /* a cause */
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
                       .first_feeder = BN_NEW(uint32_t, terminals),
                       .shorted = BN_NEW(bool, terminals),
                       .without = BN_NONE,
                       .twin = BN_NEW(eps_circuit *, 1),
                       .meter = eps_meter_new(diagram)};
    c->is_stale = BN_NEW(bool, c->topology->regions.count);
    for (uint32_t i = 0; i < diagram->parts.count; i++) {
        const eps_part *part = &diagram->parts.at[i];
        *(part->kind == EPS_CONTACTOR ? &c->parts[i].stuck_open : &c->parts[i].own_fault) = part->inoperative;
        c->parts[i].failed = c->parts[i].own_fault;
        c->parts[i].off = !eps_when_holds(diagram, &part->when, c->signals);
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
    BN_RELEASE(circuit->converters);
    eps_circuit_free(*circuit->twin);
    free(circuit->twin);
    eps_meter_free(circuit->meter);
    free(circuit->shorted);
    free(circuit->is_stale);
    free(circuit->parts);
    free(circuit->signals);
    free(circuit->island);
    free(circuit->first_feeder);
    free(circuit);
}

static void update_health(eps_circuit *c, uint32_t part)
{
    c->parts[part].failed = c->parts[part].own_fault;
    BN_EACH (cause, c->diagram->parts.at[part].causes) c->parts[part].failed |= c->parts[*cause].own_fault;
    mark_stale(c, part);
}

static void update_sources(eps_circuit *c)
{
    for (uint32_t i = 0; i < c->diagram->parts.count; i++) {
        bool off = !eps_when_holds(c->diagram, &c->diagram->parts.at[i].when, c->signals);
        if (off != c->parts[i].off) mark_stale(c, i);
        c->parts[i].off = off;
    }
}

static void set_event(eps_circuit *c, const eps_event *event, bool value)
{
    switch (event->mode) {
    case EPS_MODE_SIGNAL: c->signals[event->owner] = value; return;
    case EPS_MODE_FAILED: c->parts[event->owner].own_fault = value; break;
    case EPS_MODE_STUCK_OPEN: c->parts[event->owner].stuck_open = value; break;
    case EPS_MODE_STUCK_CLOSED: c->parts[event->owner].stuck_closed = value; break;
    }
    update_health(c, event->owner);
    BN_EACH (member, c->diagram->parts.at[event->owner].members) update_health(c, *member);
}

void eps_circuit_enter(eps_circuit *circuit, const eps_event_set *scenario)
{
    BN_EACH (event, circuit->scenario) set_event(circuit, &circuit->diagram->events->rows.at[*event], false);
    BN_EACH (event, *scenario) set_event(circuit, &circuit->diagram->events->rows.at[*event], true);
    circuit->scenario.count = 0;
    bn_indices_append(&circuit->scenario, scenario);
    if (circuit->diagram->signals.count) update_sources(circuit);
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
    return c->parts[part].failed && eps_is_point(&c->diagram->parts.at[part]) &&
           !eps_shorts(&c->diagram->parts.at[part]);
}

static bool conducts(const eps_circuit *c, uint32_t edge)
{
    uint32_t a = c->topology->wiring.ends.at[2 * (size_t)edge] / 2,
             b = c->topology->wiring.ends.at[2 * (size_t)edge + 1] / 2;
    if (a == b)
        return c->diagram->parts.at[a].kind == EPS_TRANSFORMER && !c->parts[a].failed && a != c->without;
    uint32_t contactor = eps_contactor_on(c->diagram, edge);
    return !blocks(c, a) && !blocks(c, b) &&
           (contactor == BN_NONE || (contactor != c->without && is_closed(c, contactor)));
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
    uint32_t island = circuit->island[terminal];
    return circuit->shorted[island] && !circuit->diagram->untripped ? BN_NONE : circuit->first_feeder[island];
}

/* Whether the converter is healthy and fed. */
static bool converts(const eps_circuit *c, uint32_t converter)
{
    return !c->parts[converter].failed &&
           eps_circuit_feeder(c, eps_input_terminal(c->diagram, converter)) != BN_NONE;
}

static void find_islands(eps_circuit *c, const eps_region *region)
{
    BN_EACH (terminal, region->terminals) {
        c->island[*terminal] = c->first_feeder[*terminal] = BN_NONE;
        c->shorted[*terminal] = false;
    }
    BN_EACH (start, region->terminals) {
        if (c->island[*start] != BN_NONE) continue;
        flood(c, *start, c->island, &c->reached);
        BN_EACH (terminal, c->reached) {
            c->island[*terminal] = *start;
            c->shorted[*start] |=
                c->parts[*terminal / 2].failed && eps_shorts(&c->diagram->parts.at[*terminal / 2]);
        }
    }
}

static void start_driving(eps_circuit *c, uint32_t feeder)
{
    c->parts[feeder].drives = true;
    c->first_feeder[c->island[eps_output_terminal(feeder)]] = feeder;
}

/* Power spreads from the sources and from upstream alone, which gives the least solution of any loop. */
static void find_drivers(eps_circuit *c, const eps_region *region)
{
    c->converters.count = 0;
    BN_EACH (index, region->parts) {
        const eps_part *part = &c->diagram->parts.at[*index];
        c->parts[*index].drives = false;
        if (eps_is_one_way(part)) BN_PUSH(c->converters, *index);
        if (eps_is_source(part) && !c->parts[*index].failed && !c->parts[*index].off)
            start_driving(c, *index);
    }
    for (size_t before = SIZE_MAX; c->converters.count < before;) {
        size_t idle = 0;
        before = c->converters.count;
        BN_EACH (converter, c->converters) {
            if (converts(c, *converter))
                start_driving(c, *converter);
            else
                c->converters.at[idle++] = *converter;
        }
        c->converters.count = idle;
    }
}

static void solve_region(eps_circuit *c, const eps_region *region)
{
    find_islands(c, region);
    find_drivers(c, region);
    BN_EACH (terminal, region->terminals) c->first_feeder[*terminal] = BN_NONE;
    for (size_t i = region->parts.count; i-- > 0;) {
        uint32_t part = region->parts.at[i], output = eps_output_terminal(part);
        eps_part_state *state = &c->parts[part];
        state->next_feeder = c->first_feeder[c->island[output]];
        if (state->drives) c->first_feeder[c->island[output]] = part;
        state->emits = state->drives && eps_circuit_feeder(c, output) != BN_NONE;
    }
    BN_EACH (converter, region->leaving)
        if (converts(c, *converter) != c->parts[*converter].drives) mark_stale(c, *converter);
}

void eps_circuit_solve(eps_circuit *circuit)
{
    while (circuit->stale.count) {
        uint32_t region = bn_heap_pop(&circuit->stale, NULL); /* upstream first */
        circuit->is_stale[region] = false;
        solve_region(circuit, &circuit->topology->regions.at[region]);
    }
}

const eps_circuit *eps_circuit_lacking(const eps_circuit *circuit, uint32_t part)
{
    if (!*circuit->twin) *circuit->twin = eps_circuit_new(circuit->diagram);
    eps_circuit *twin = *circuit->twin;
    eps_circuit_enter(twin, &circuit->scenario);
    for (uint32_t i = 0; i < circuit->diagram->parts.count; i++)
        eps_circuit_command(twin, i, circuit->parts[i].commanded);
    if (twin->without != BN_NONE) mark_stale(twin, twin->without);
    mark_stale(twin, part);
    twin->without = part;
    eps_circuit_solve(twin);
    return twin;
}

void eps_circuit_suppliers(const eps_circuit *circuit, uint32_t terminal, bool diodes_alone, bn_indices *out)
{
    bn_indices terminals = {0};
    bn_map islands = {0};
    BN_PUSH(terminals, terminal);
    while (terminals.count) {
        terminal = BN_POP(terminals);
        if (!bn_map_add(&islands, circuit->island[terminal])) continue;
        for (uint32_t f = eps_circuit_feeder(circuit, terminal); f != BN_NONE;
             f = circuit->parts[f].next_feeder) {
            const eps_part *feeder = &circuit->diagram->parts.at[f];
            BN_PUSH(*out, f);
            if (diodes_alone ? feeder->kind == EPS_DIODE : eps_is_one_way(feeder))
                BN_PUSH(terminals, eps_input_terminal(circuit->diagram, f));
        }
    }
    bn_indices_sort_unique(out);
    BN_RELEASE(terminals);
    bn_map_free(&islands);
}

void eps_circuit_origins(const eps_circuit *circuit, uint32_t terminal, bn_indices *out)
{
    const eps_part *parts = circuit->diagram->parts.at;
    size_t kept = out->count = 0;
    bool on_charge = false;
    eps_circuit_suppliers(circuit, terminal, true, out);
    BN_EACH (feeder, *out)
        on_charge |= parts[*feeder].kind != EPS_BATTERY && parts[*feeder].kind != EPS_DIODE;
    BN_EACH (feeder, *out)
        if (parts[*feeder].kind != EPS_DIODE && (parts[*feeder].kind != EPS_BATTERY || !on_charge))
            out->at[kept++] = *feeder;
    out->count = kept;
}

/* For EPS_SUPPLIES, EPS_REACHES and EPS_ORIGIN. */
static bool gets_there(const eps_circuit *c, eps_atom atom)
{
    bn_indices feeders = {0};
    uint32_t terminal = eps_input_terminal(c->diagram, atom.target);
    if (atom.kind == EPS_ORIGIN)
        eps_circuit_origins(c, terminal, &feeders);
    else
        eps_circuit_suppliers(c, terminal, atom.kind == EPS_REACHES, &feeders);
    bool found = bn_indices_contain(&feeders, atom.subject);
    BN_RELEASE(feeders);
    return found;
}

static bool is_backfed(const eps_circuit *c, uint32_t contactor)
{
    uint32_t terminal = eps_output_terminal(c->diagram->links.at[c->diagram->parts.at[contactor].link].from);
    return is_closed(c, contactor) && eps_circuit_feeder(c, terminal) != BN_NONE &&
           eps_circuit_feeder(eps_circuit_lacking(c, contactor), terminal) == BN_NONE;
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
    if (!circuit->parts[source].drives || !eps_is_ac_source(&diagram->parts.at[source])) return BN_NONE;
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
    case EPS_ALONGSIDE:
        return parts[subject].emits && circuit->island[eps_output_terminal(subject)] ==
                                           circuit->island[eps_output_terminal(atom.target)];
    case EPS_OWN_FAULT:
        return parts[subject].own_fault || parts[subject].stuck_open || parts[subject].stuck_closed;
    case EPS_OFF: return parts[subject].off;
    case EPS_SUPPLIES:
    case EPS_REACHES:
    case EPS_ORIGIN: return parts[subject].emits && gets_there(circuit, atom);
    case EPS_CARRIES:
    case EPS_CARRIES_BACK:
    case EPS_OVERLOADED: return eps_circuit_holds_of_loads(circuit, atom);
    case EPS_BACKFED: return is_backfed(circuit, subject);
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
    flood(circuit, to, via, &members);
    for (uint32_t at = from; at != to; at = bn_graph_other_end(&circuit->topology->wiring, via[at], at))
        if (eps_contactor_on(circuit->diagram, via[at]) != BN_NONE)
            bn_strings_add(out, circuit->diagram->parts.at[eps_contactor_on(circuit->diagram, via[at])].id);
    free(via);
    BN_RELEASE(members);
}
