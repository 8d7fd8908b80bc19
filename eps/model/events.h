/* The table of a diagram's faults and signals, which fault trees call events. A scenario is a set of its
 * rows, and this is the one place that spells and parses one. */
#ifndef EPS_EVENTS_H
#define EPS_EVENTS_H

#include "eps/model/diagram.h"

typedef enum { EPS_MODE_FAILED, EPS_MODE_STUCK_OPEN, EPS_MODE_STUCK_CLOSED, EPS_MODE_SIGNAL } eps_mode;

typedef struct {
    const char *function,
        *opposite; /* that spell it, as failed(G1), and its negation; NULL if there is none */
    unsigned way;  /* of an eps_part that can fail so */
} eps_mode_row;
extern const eps_mode_row eps_modes[];

typedef struct {
    uint32_t owner; /* a part, or a signal */
    eps_mode mode;
    eps_number rate;   /* per hour, of its owner: one that can fail in two ways fails in each half as often */
    uint32_t excludes; /* the event that cannot be true with this one, or BN_NONE */
} eps_event;

/* First the faults that can occur, in file order; then the signals; then the faults that the diagram rules
 * out, which a user may still simulate. The first two groups are the network's external inputs, in order. */
typedef struct eps_events {
    const eps_diagram *diagram;
    BN_LIST(eps_event) rows;
    size_t faults, inputs; /* where the first and the second group end */
    bn_map row_of;
} eps_events;

typedef bn_indices eps_event_set; /* a scenario: the events that are true in it */

eps_events *eps_events_new(const eps_diagram *diagram);
void eps_events_free(eps_events *events);                                       /* accepts NULL */
uint32_t eps_event_of(const eps_events *events, eps_mode mode, uint32_t owner); /* BN_NONE if none can be */

const char *eps_event_id(const eps_events *events, uint32_t event); /* its owner's */

/* Appends the events as results spell them, such as "failed(G1)", with `between` between them. */
void eps_scenario_spell(bn_text *out, const eps_events *events, const eps_event_set *scenario,
                        const char *between);

/* Adds the first phase to a scenario that has none. It is an error if it has several. */
bn_status eps_scenario_complete(eps_event_set *scenario, const eps_events *events, bn_place place,
                                bn_messages *messages);
/* Each way to set the signals, with one phase true: how many there are, or SIZE_MAX if they are past
 * counting, and one of them, which is appended. Setting 0 is the default. */
size_t eps_count_settings(const eps_events *events);
void eps_scenario_add_setting(eps_event_set *scenario, const eps_events *events, size_t setting);

/* These add to the scenario, and warn of a fault that the diagram rules out. The first takes a list of ids,
 * groups or sets, and the second a whole scenario, such as "failed(G1, G2), on_ground". A failed contactor is
 * stuck open, unless it can only stick closed. */
bn_status eps_scenario_read_ids(eps_event_set *scenario, const eps_events *events, eps_mode mode,
                                const char *ids, bn_place place, bn_messages *messages);
bn_status eps_scenario_read(eps_event_set *scenario, const eps_events *events, const char *text,
                            bn_place place, bn_messages *messages);

#endif
