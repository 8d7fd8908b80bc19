#include "eps/model/scenarios.h"

#define MOST_COUNTED 64 /* faults at once: the subsets of so many are past any limit */

static bool is_wanted(eps_fault_sets sets, uint32_t event)
{
    return event < sets.events->faults &&
           !(sets.without_stuck_closed && sets.events->rows.at[event].mode == EPS_MODE_STUCK_CLOSED);
}

/* The first set of this size that begins with these faults and goes on from `fault`, or else the next. */
static bool fill(eps_event_set *faults, eps_fault_sets sets, size_t size, uint32_t fault)
{
    const eps_events *events = sets.events;
    while (faults->count < size) {
        if (fault + (size - faults->count) <= events->faults) {
            if (is_wanted(sets, fault) && !bn_indices_contain(faults, events->rows.at[fault].excludes))
                BN_PUSH(*faults, fault);
            fault++;
        } else if (faults->count) {
            fault = BN_POP(*faults) + 1;
        } else {
            return false;
        }
    }
    return true;
}

bool eps_next_fault_set(eps_event_set *faults, eps_fault_sets sets)
{
    size_t size = faults->count;
    if (size && fill(faults, sets, size, BN_POP(*faults) + 1)) return true;
    return size < sets.order && fill(faults, sets, size + 1, 0);
}

double eps_count_fault_sets(eps_fault_sets sets)
{
    double of_size[MOST_COUNTED + 1] = {1}, total = 0;
    size_t order = sets.order < MOST_COUNTED ? sets.order : MOST_COUNTED;
    for (uint32_t fault = 0; fault < sets.events->faults; fault++) {
        uint32_t other = sets.events->rows.at[fault].excludes;
        if (!is_wanted(sets, fault) || (is_wanted(sets, other) && other < fault)) continue;
        for (size_t k = order; k > 0; k--) of_size[k] += (is_wanted(sets, other) ? 2 : 1) * of_size[k - 1];
    }
    for (size_t k = 0; k <= order; k++) total += of_size[k];
    return total;
}
