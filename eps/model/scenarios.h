/* The sets of up to so many faults that can occur together: the smaller first, and then in file order. */
#ifndef EPS_MODEL_SCENARIOS_H
#define EPS_MODEL_SCENARIOS_H

#include "eps/model/events.h"

typedef struct {
    const eps_events *events;
    size_t order; /* the most faults in a set */
    bool without_stuck_closed;
} eps_fault_sets;

/* Steps to the next set; the first is the empty one. False after the last. */
bool eps_next_fault_set(eps_event_set *faults, eps_fault_sets sets);

double eps_count_fault_sets(eps_fault_sets sets); /* the empty one included */

#endif
