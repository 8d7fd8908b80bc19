#include "eps/model/scenarios.h"

#define MOST_COUNTED 64 /* faults at once: the subsets of so many are past any limit */

/* The first set of this size that begins with these faults and goes on from `fault`, or else the next. */
static bool fill(eps_event_set *faults, const eps_events *events, size_t size, uint32_t fault)
{
    while (faults->count < size) {
        if (fault + (size - faults->count) <= events->faults) {
            if (!bn_indices_contain(faults, events->rows.at[fault].excludes)) BN_PUSH(*faults, fault);
            fault++;
        } else if (faults->count) {
            fault = BN_POP(*faults) + 1;
        } else {
            return false;
        }
    }
    return true;
}

bool eps_next_fault_set(eps_event_set *faults, const eps_events *events, size_t order)
{
    size_t size = faults->count;
    if (size && fill(faults, events, size, BN_POP(*faults) + 1)) return true;
    return size < order && fill(faults, events, size + 1, 0);
}

double eps_count_fault_sets(const eps_events *events, size_t order)
{
    double of_size[MOST_COUNTED + 1] = {1}, total = 0;
    if (order > MOST_COUNTED) order = MOST_COUNTED;
    for (uint32_t fault = 0; fault < events->faults; fault++) {
        uint32_t other = events->rows.at[fault].excludes;
        if (other < fault) continue;
        for (size_t k = order; k > 0; k--) of_size[k] += (other < events->faults ? 2 : 1) * of_size[k - 1];
    }
    for (size_t k = 0; k <= order; k++) total += of_size[k];
    return total;
}
