#include "eps/model/events.h"

#include "eps/model/names.h"

#include <string.h>
#include <strings.h>

const eps_mode_row eps_modes[] = {[EPS_MODE_FAILED] = {"failed", "healthy", EPS_FAILS},
                                  [EPS_MODE_STUCK_OPEN] = {"stuck_open", NULL, EPS_STICKS_OPEN},
                                  [EPS_MODE_STUCK_CLOSED] = {"stuck_closed", NULL, EPS_STICKS_CLOSED},
                                  [EPS_MODE_SIGNAL] = {NULL, NULL, 0}};

static uint64_t key_of(eps_mode mode, uint32_t owner)
{
    return (uint64_t)mode << 32 | owner;
}

uint32_t eps_event_of(const eps_events *events, eps_mode mode, uint32_t owner)
{
    return bn_map_get(&events->row_of, key_of(mode, owner));
}

static void add_row(eps_events *events, eps_mode mode, uint32_t owner, eps_number rate)
{
    bn_map_put(&events->row_of, key_of(mode, owner), (uint32_t)events->rows.count);
    BN_PUSH(events->rows, {owner, mode, rate, BN_NONE});
}

static void add_faults(eps_events *events, bool possible)
{
    for (uint32_t i = 0; i < events->diagram->parts.count; i++) {
        const eps_part *part = &events->diagram->parts.at[i];
        unsigned ways = eps_is_contactor(part) ? EPS_STICKS_OPEN | EPS_STICKS_CLOSED : EPS_FAILS;
        ways &= possible ? part->fails : ~part->fails;
        for (eps_mode mode = 0; mode < EPS_MODE_SIGNAL; mode++)
            if (ways & eps_modes[mode].way) add_row(events, mode, i, part->rate);
    }
}

eps_events *eps_events_new(const eps_diagram *diagram)
{
    eps_events *events = BN_NEW(eps_events, 1);
    events->diagram = diagram;
    add_faults(events, true);
    events->faults = events->rows.count;
    for (uint32_t i = 0; i < diagram->signals.count; i++)
        add_row(events, EPS_MODE_SIGNAL, i, (eps_number){0});
    events->inputs = events->rows.count;
    add_faults(events, false);
    BN_EACH (event, events->rows) {
        if (event->mode == EPS_MODE_STUCK_OPEN)
            event->excludes = eps_event_of(events, EPS_MODE_STUCK_CLOSED, event->owner);
        if (event->mode == EPS_MODE_STUCK_CLOSED)
            event->excludes = eps_event_of(events, EPS_MODE_STUCK_OPEN, event->owner);
    }
    return events;
}

void eps_events_free(eps_events *events)
{
    if (!events) return;
    BN_RELEASE(events->rows);
    bn_map_free(&events->row_of);
    free(events);
}

const char *eps_event_id(const eps_events *events, uint32_t event)
{
    const eps_event *row = &events->rows.at[event];
    return row->mode == EPS_MODE_SIGNAL ? events->diagram->signals.at[row->owner].id
                                        : events->diagram->parts.at[row->owner].id;
}

static void spell_event(bn_text *out, const eps_events *events, uint32_t event)
{
    const char *function = eps_modes[events->rows.at[event].mode].function;
    if (function) bn_text_format(out, "%s(", function);
    bn_text_add_id(out, eps_event_id(events, event));
    if (function) bn_text_add(out, ")");
}

void eps_scenario_spell(bn_text *out, const eps_events *events, const eps_event_set *scenario,
                        const char *between)
{
    bn_text_add(out, "");
    for (size_t i = 0; i < scenario->count; i++) {
        if (i) bn_text_add(out, between);
        spell_event(out, events, scenario->at[i]);
    }
}

bn_status eps_scenario_complete(eps_event_set *scenario, const eps_events *events, bn_place place,
                                bn_messages *messages)
{
    const bn_indices *phases = &events->diagram->phases.signals;
    uint32_t found = BN_NONE;
    BN_EACH (phase, *phases) {
        uint32_t event = eps_event_of(events, EPS_MODE_SIGNAL, *phase);
        if (!bn_indices_contain(scenario, event)) continue;
        if (found != BN_NONE)
            return bn_error(messages, place, "'%s' and '%s' are both phases, and only one can be true",
                            eps_event_id(events, found), eps_event_id(events, event));
        found = event;
    }
    if (phases->count && found == BN_NONE)
        BN_PUSH(*scenario, eps_event_of(events, EPS_MODE_SIGNAL, phases->at[0]));
    bn_indices_sort_unique(scenario);
    return BN_OK;
}

size_t eps_count_settings(const eps_events *events)
{
    size_t phases = events->diagram->phases.signals.count, others = events->diagram->signals.count - phases;
    return others > 48 ? SIZE_MAX : (phases ? phases : 1) << others;
}

/* The phase moves fastest, and then each other signal is one bit. */
void eps_scenario_add_setting(eps_event_set *scenario, const eps_events *events, size_t setting)
{
    const bn_indices *phases = &events->diagram->phases.signals;
    size_t bits = phases->count ? setting / phases->count : setting;
    uint32_t phase = phases->count ? phases->at[setting % phases->count] : BN_NONE;
    for (uint32_t signal = 0; signal < events->diagram->signals.count; signal++) {
        bool is_phase = bn_indices_contain(phases, signal);
        if (is_phase ? signal == phase : (bits & 1) != 0)
            BN_PUSH(*scenario, eps_event_of(events, EPS_MODE_SIGNAL, signal));
        if (!is_phase) bits >>= 1;
    }
}

static bn_status add_fault(eps_event_set *scenario, const eps_events *events, eps_mode mode, uint32_t owner,
                           bn_place place, bn_messages *messages)
{
    const eps_part *part = &events->diagram->parts.at[owner];
    if (mode == EPS_MODE_SIGNAL) return bn_error(messages, place, "'%s' is not a signal", part->id);
    if (mode == EPS_MODE_FAILED && part->kind == EPS_CONTACTOR)
        mode = part->fails == EPS_STICKS_CLOSED ? EPS_MODE_STUCK_CLOSED : EPS_MODE_STUCK_OPEN;
    uint32_t event = eps_event_of(events, mode, owner);
    if (event == BN_NONE) return bn_error(messages, place, "'%s' is not a contactor", part->id);
    if (bn_indices_contain(scenario, event) || (part->inoperative && mode != EPS_MODE_STUCK_CLOSED))
        return BN_OK;
    if (event >= events->inputs)
        bn_warn(messages, (bn_place){events->diagram->file, part->note.line},
                "by the diagram '%s' cannot fail in this way, so no proof covers this scenario", part->id);
    if (part->inoperative || bn_indices_contain(scenario, events->rows.at[event].excludes))
        return bn_error(messages, place, "'%s' cannot stick both ways at once", part->id);
    BN_PUSH(*scenario, event);
    return BN_OK;
}

bn_status eps_scenario_read_ids(eps_event_set *scenario, const eps_events *events, eps_mode mode,
                                const char *ids, bn_place place, bn_messages *messages)
{
    bn_indices parts = {0}, signals = {0};
    bn_status status = eps_list_resolve(&parts, mode == EPS_MODE_SIGNAL ? &signals : NULL, events->diagram,
                                        ids, place, messages);
    BN_EACH (part, parts)
        if (status == BN_OK) status = add_fault(scenario, events, mode, *part, place, messages);
    BN_EACH (signal, signals) BN_PUSH(*scenario, eps_event_of(events, EPS_MODE_SIGNAL, *signal));
    bn_indices_sort_unique(scenario);
    BN_RELEASE(parts);
    BN_RELEASE(signals);
    return status;
}

/* The first of these characters that stands outside double quotes, or the end. */
static const char *find_unquoted(const char *text, const char *characters)
{
    for (bool quoted = false; *text && (quoted || !strchr(characters, *text)); text++)
        if (*text == '"') quoted = !quoted;
    return text;
}

/* Reads the signal or the call at *text, and steps over it. */
static bn_status read_item(eps_event_set *scenario, const eps_events *events, const char **text,
                           bn_place place, bn_messages *messages)
{
    const char *start = *text, *end = find_unquoted(start, " \t\n,("), *opening = end + strspn(end, " \t\n");
    char *word = bn_copy_span(start, (size_t)(end - start));
    eps_mode mode = EPS_MODE_SIGNAL;
    for (eps_mode fault = 0; *opening == '(' && fault < EPS_MODE_SIGNAL; fault++)
        if (strcasecmp(word, eps_modes[fault].function) == 0) mode = fault;
    bn_status status = BN_OK;
    *text = end;
    if (*opening == '(') {
        const char *closing = find_unquoted(opening, ")");
        if (mode == EPS_MODE_SIGNAL || !*closing)
            status = bn_error(messages, place,
                              "cannot read '%.60s'; a scenario lists signals, failed(ID), stuck_open(ID) "
                              "and stuck_closed(ID)",
                              start);
        free(word);
        word = bn_copy_span(opening + 1, (size_t)(closing - opening - 1));
        *text = closing + (*closing != '\0');
    } else if (bn_names_find(events->diagram->names, word) % EPS_NAME_KINDS == EPS_NAME_PART &&
               bn_names_find(events->diagram->names, word) != BN_NONE) {
        status =
            bn_error(messages, place, "'%s' is not a signal; for its fault, write failed(%s)", word, word);
    }
    if (status == BN_OK) status = eps_scenario_read_ids(scenario, events, mode, word, place, messages);
    free(word);
    return status;
}

bn_status eps_scenario_read(eps_event_set *scenario, const eps_events *events, const char *text,
                            bn_place place, bn_messages *messages)
{
    bn_status status = BN_OK;
    if (strcasecmp(text, "no fault") == 0) return BN_OK; /* as results show the empty scenario */
    while (status == BN_OK && *(text += strspn(text, " \t\n,")))
        status = read_item(scenario, events, &text, place, messages);
    return status;
}
