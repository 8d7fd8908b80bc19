/* The ends of the moves cut time into intervals, and the circuit is solved in each. A move whose end is not
 * known is in doubt from the earliest that it can end, and a bus has a figure only if no doubt affects it. */
#include "eps/transfers/timeline.h"

#include "eps/simulate/controllers.h"
#include "src/model/loop.h"

#include <math.h>

#define MOST_TRIED 14 /* moves in doubt beside a short, of which every subset is tried */

/* Whole numbers, so that a break of just its limit is within it. */
typedef int64_t nanoseconds;

typedef struct {
    nanoseconds least;
    bool exact;
} instant;

typedef struct {
    uint32_t part;
    bool closes, sticks;
    instant begins, ends;
    bn_indices awaited; /* moves */
} move;

typedef struct {
    bn_lit control;
    bool was_closed;
    uint32_t move; /* or BN_NONE */
} contactor_state;

typedef struct {
    uint32_t part;
    bool before, after, kept;       /* powered: in the two steady states, and under the old commands */
    bool can_be_dark, can_be_lit;   /* in the present interval */
    bool in_doubt;                  /* in some interval */
    nanoseconds dark_for, dark_end; /* so far */
    eps_break found;
} bus_state;

struct eps_timeline {
    const eps_diagram *diagram;
    const bn_logic *logic;
    bool feedback;
    eps_circuit *circuit;
    eps_controllers *controllers;
    bn_indices contactors;
    contactor_state *states; /* by part */
    bn_map part_of;          /* by control */
    BN_LIST(bus_state) buses;
    BN_LIST(move) moves;
};

eps_timeline *eps_timeline_new(const eps_diagram *diagram, const bn_logic *logic)
{
    eps_timeline *t = BN_NEW(eps_timeline, 1);
    *t = (eps_timeline){.diagram = diagram,
                        .logic = logic,
                        .feedback = bn_logic_has_feedback(logic),
                        .circuit = eps_circuit_new(diagram),
                        .states = BN_NEW(contactor_state, diagram->parts.count)};
    t->controllers = eps_controllers_new(t->circuit, logic);
    for (uint32_t part = 0; part < diagram->parts.count; part++) {
        if (diagram->parts.at[part].kind == EPS_BUS) BN_PUSH(t->buses, {.part = part});
        if (diagram->parts.at[part].kind == EPS_CONTACTOR) BN_PUSH(t->contactors, part);
    }
    BN_EACH (variable, logic->network->variables) {
        if (variable->role != BN_CONTROL) continue;
        uint32_t part = bn_names_exact(diagram->names, variable->name.id) / EPS_NAME_KINDS;
        t->states[part].control = variable->lit;
        bn_map_put(&t->part_of, variable->lit, part);
    }
    return t;
}

void eps_timeline_free(eps_timeline *timeline)
{
    if (!timeline) return;
    eps_controllers_free(timeline->controllers);
    eps_circuit_free(timeline->circuit);
    BN_RELEASE(timeline->contactors);
    BN_RELEASE(timeline->buses);
    BN_RELEASE(timeline->moves);
    bn_map_free(&timeline->part_of);
    free(timeline->states);
    free(timeline);
}

static instant duration_of(eps_quantity time)
{
    return time.unit ? (instant){llround(1e9 * eps_in_base_units(time)), true} : (instant){0, false};
}

static double in_ms(nanoseconds time)
{
    return (double)time / 1e6;
}

static bool is_powered(const eps_timeline *t, const bus_state *bus)
{
    return eps_circuit_is(t->circuit, EPS_POWERED, bus->part);
}

/* Notes the two steady states, and leaves the circuit in the second. False if the logic has no such state. */
static bool settle_both(eps_timeline *t, const eps_event_set *from, const eps_event_set *to)
{
    eps_circuit_enter(t->circuit, from);
    if (t->feedback) eps_circuit_open_all(t->circuit);
    if (eps_controllers_settle(t->controllers) != EPS_SETTLES) return false;
    BN_EACH (part, t->contactors) t->states[*part].was_closed = eps_circuit_is(t->circuit, EPS_CLOSED, *part);
    BN_EACH (bus, t->buses) *bus = (bus_state){.part = bus->part, .before = is_powered(t, bus)};

    eps_circuit_enter(t->circuit, to);
    eps_circuit_solve(t->circuit);
    BN_EACH (bus, t->buses) bus->kept = is_powered(t, bus);
    if (eps_controllers_settle(t->controllers) != EPS_SETTLES) return false;
    BN_EACH (bus, t->buses) bus->after = is_powered(t, bus);
    return true;
}

static void find_moves(eps_timeline *t)
{
    t->moves.count = 0;
    BN_EACH (part, t->contactors) {
        bool closed = eps_circuit_is(t->circuit, EPS_CLOSED, *part);
        t->states[*part].move = BN_NONE;
        if (closed == t->states[*part].was_closed) continue;
        bool sticks = !eps_circuit_is(t->circuit, EPS_HEALTHY, *part);
        move made = {*part, closed, sticks, .begins.exact = true, .ends.exact = true};
        if (!closed && !sticks) made.ends = duration_of(t->diagram->parts.at[*part].opens_in);
        t->states[*part].move = (uint32_t)t->moves.count;
        BN_PUSH(t->moves, made);
    }
}

static void time_closing(eps_timeline *t, move *closing)
{
    bn_lits waits = {0};
    bn_logic_waits(t->logic, t->states[closing->part].control, &waits);
    BN_EACH (control, waits) {
        uint32_t other = t->states[bn_map_get(&t->part_of, *control)].move;
        if (other == BN_NONE || t->moves.at[other].closes) continue;
        instant opened = t->moves.at[other].ends;
        if (opened.least > closing->begins.least) closing->begins.least = opened.least;
        closing->begins.exact &= opened.exact;
        BN_PUSH(closing->awaited, other);
    }
    instant takes = duration_of(t->diagram->parts.at[closing->part].closes_in);
    closing->ends = (instant){closing->begins.least + takes.least, closing->begins.exact && takes.exact};
    BN_RELEASE(waits);
}

static void set_done(eps_timeline *t, const move *m, bool done)
{
    eps_circuit_command(t->circuit, m->part, m->closes == done);
}

static bool is_beside_short(const eps_timeline *t, const move *m)
{
    BN_EACH (part, t->diagram->topology->regions.at[eps_region_of(t->diagram, m->part)].parts)
        if (eps_shorts(&t->diagram->parts.at[*part]) && t->circuit->parts[*part].failed) return true;
    return false;
}

/* Sets as done those of the moves whose bits are set. False if a closing would then not have waited. */
static bool set_subset(eps_timeline *t, const bn_indices *moves, unsigned done)
{
    for (size_t i = 0; i < moves->count; i++) {
        const move *m = &t->moves.at[moves->at[i]];
        for (size_t j = 0; done >> i & 1 && j < moves->count; j++)
            if (!(done >> j & 1) && bn_indices_contain(&m->awaited, moves->at[j])) return false;
        set_done(t, m, done >> i & 1);
    }
    return true;
}

/* Looks at the buses with all these contactors open, and with all of them closed. */
static void look_at_extremes(eps_timeline *t, const bn_indices *contactors)
{
    for (int closed = 0; closed <= (contactors->count > 0); closed++) {
        BN_EACH (part, *contactors) eps_circuit_command(t->circuit, *part, closed);
        eps_circuit_solve(t->circuit);
        BN_EACH (bus, t->buses) *(is_powered(t, bus) ? &bus->can_be_lit : &bus->can_be_dark) = true;
    }
}

/* Finds what each bus can be just after this time. A closed contactor can only add power, so two extremes
 * cover all the moves in doubt; but beside a short it can also take power away. */
static void look_at(eps_timeline *t, nanoseconds time)
{
    bn_indices beside_short = {0}, others = {0};
    BN_EACH (m, t->moves) {
        if (m->ends.exact || time < m->ends.least)
            set_done(t, m, time >= m->ends.least);
        else if (is_beside_short(t, m))
            BN_PUSH(beside_short, (uint32_t)(m - t->moves.at));
        else
            BN_PUSH(others, m->part);
    }
    bool too_many = beside_short.count > MOST_TRIED;
    BN_EACH (bus, t->buses) bus->can_be_dark = bus->can_be_lit = too_many;
    for (unsigned done = 0; !too_many && done < 1U << beside_short.count; done++)
        if (set_subset(t, &beside_short, done)) look_at_extremes(t, &others);
    BN_RELEASE(beside_short);
    BN_RELEASE(others);
}

/* The first time after this one at which a move can end; the same time if there is none. */
static nanoseconds next_end(const eps_timeline *t, nanoseconds time)
{
    nanoseconds next = time;
    BN_EACH (m, t->moves)
        if (m->ends.least > time && (next == time || m->ends.least < next)) next = m->ends.least;
    return next;
}

static void add_interval(bus_state *bus, nanoseconds from, nanoseconds until)
{
    if (!bus->before || !bus->after || !bus->can_be_dark) return;
    bus->in_doubt |= bus->can_be_lit;
    if (bus->can_be_lit) return;
    if (!bus->found.dark.count || bus->dark_end != from) BN_PUSH(bus->found.dark, {.from_ms = in_ms(from)});
    BN_LAST(bus->found.dark).until_ms = in_ms(until);
    bus->dark_end = until;
    bus->dark_for += until - from;
}

/* After the last end every move can be done, so no bus with a break is certain to be dark there. */
static void find_darkness(eps_timeline *t)
{
    for (nanoseconds from = -1, until = 0; from < until;) {
        from = until;
        until = next_end(t, from);
        look_at(t, from);
        BN_EACH (bus, t->buses) add_interval(bus, from, until);
    }
}

static eps_break break_of(const bus_state *bus, const eps_part *part)
{
    instant limit = duration_of(part->max_break);
    eps_break found = bus->found;
    found.bus = part->id;
    found.length = (eps_time){in_ms(bus->dark_for), !bus->in_doubt};
    found.needless = bus->kept;
    found.has_limit = limit.exact;
    found.limit_ms = in_ms(limit.least);
    if (found.has_limit && bus->in_doubt) found.verdict = EPS_BREAK_UNDECIDED;
    if (found.has_limit && bus->dark_for > limit.least) found.verdict = EPS_BREAK_TOO_LONG;
    return found;
}

static void describe(eps_step *step, const eps_timeline *t)
{
    const eps_part *parts = t->diagram->parts.at;
    BN_EACH (m, t->moves) {
        eps_moves *list = m->closes ? &step->closes : &step->opens;
        BN_PUSH(*list, {parts[m->part].id,
                        {in_ms(m->begins.least), m->begins.exact},
                        {in_ms(m->ends.least), m->ends.exact},
                        m->sticks});
    }
    BN_EACH (bus, t->buses) {
        if (bus->dark_for || bus->in_doubt) BN_PUSH(step->breaks, break_of(bus, &parts[bus->part]));
        if (bus->before && !bus->after) bn_strings_add(&step->lost, parts[bus->part].id);
    }
}

static bn_scenario spell(const eps_events *events, const eps_event_set *scenario)
{
    bn_scenario facts = {0};
    BN_EACH (event, *scenario) {
        bn_text fact = {0};
        eps_scenario_spell(&fact, events, &(eps_event_set){event, 1, 1}, "");
        BN_PUSH(facts, bn_text_take(&fact));
    }
    return facts;
}

eps_step eps_timeline_play(eps_timeline *timeline, const eps_event_set *from, const eps_event_set *to)
{
    const eps_events *events = timeline->diagram->events;
    eps_step step = {spell(events, from), spell(events, to), .steady = settle_both(timeline, from, to)};
    if (!step.steady) return step;
    find_moves(timeline);
    BN_EACH (m, timeline->moves)
        if (m->closes && !m->sticks) time_closing(timeline, m);
    find_darkness(timeline);
    describe(&step, timeline);
    BN_EACH (m, timeline->moves) BN_RELEASE(m->awaited);
    return step;
}

void eps_step_free(eps_step *step)
{
    bn_strings_free(&step->from);
    bn_strings_free(&step->to);
    bn_strings_free(&step->lost);
    BN_EACH (found, step->breaks) BN_RELEASE(found->dark);
    BN_RELEASE(step->opens);
    BN_RELEASE(step->closes);
    BN_RELEASE(step->breaks);
}
