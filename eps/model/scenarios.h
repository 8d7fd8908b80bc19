/* The sets of up to so many faults that can occur together: the smaller first, and then in file order. */
#ifndef EPS_MODEL_SCENARIOS_H
#define EPS_MODEL_SCENARIOS_H

#include "eps/model/events.h"

/* Steps to the next set; the first is the empty one. False after the last. */
bool eps_next_fault_set(eps_event_set *faults, const eps_events *events, size_t order);

double eps_count_fault_sets(const eps_events *events, size_t order); /* the empty one included */

#endif
