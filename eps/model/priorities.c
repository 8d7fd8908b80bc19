#include "eps/model/priorities.h"

#include "eps/model/topology.h"

enum { NO_BUS = EPS_LAST_PRIORITY + 1 };

void eps_list_buses(const eps_diagram *diagram, bn_indices *out)
{
    for (unsigned priority = 1; priority <= EPS_LAST_PRIORITY; priority++)
        for (uint32_t i = 0; i < diagram->parts.count; i++)
            if (diagram->parts.at[i].kind == EPS_BUS && diagram->parts.at[i].priority == priority)
                BN_PUSH(*out, i);
}

unsigned *eps_best_priorities(const eps_diagram *diagram)
{
    size_t count = diagram->topology->regions.count;
    unsigned *best = BN_NEW(unsigned, count);
    for (size_t i = count; i-- > 0;) {
        const eps_region *region = &diagram->topology->regions.at[i];
        best[i] = NO_BUS;
        BN_EACH (index, region->parts) {
            const eps_part *part = &diagram->parts.at[*index];
            if (part->kind == EPS_BUS && part->priority < best[i]) best[i] = part->priority;
        }
        BN_EACH (converter, region->leaving) {
            unsigned behind = best[eps_region_of(diagram, *converter)];
            if (behind < best[i]) best[i] = behind;
        }
    }
    for (size_t i = 0; i < count; i++)
        if (best[i] == NO_BUS) best[i] = EPS_USUAL_PRIORITY;
    return best;
}
