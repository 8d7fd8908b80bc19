/* The most that a part can carry under some logic, over every scenario in which safety is required. */
#ifndef EPS_LOAD_ANALYSIS_PEAK_H
#define EPS_LOAD_ANALYSIS_PEAK_H

#include "eps/model/events.h"
#include "src/base/work.h"
#include "src/model/logic.h"

typedef struct {
    eps_power carries, limit;
} eps_share;

/* Whether the first is the higher. Anything carried on a limit of 0 is above every other share. */
bool eps_share_exceeds(eps_share a, eps_share b);

typedef struct {
    uint32_t part;
    bool by_share;                  /* else what it carries is all that counts, and the limit is 1 */
    eps_share share;                /* the highest so far */
    BN_LIST(eps_event_set) history; /* that leads to it from cold; empty if it carries nothing */
    bool exact;                     /* there is none higher */
} eps_peak;

void eps_peak_drop_history(eps_peak *peak);

typedef struct eps_peak_search eps_peak_search;

/* It borrows both. For logic with feedback it first finds every settled state that some history leads to. */
eps_peak_search *eps_peak_search_new(const bn_logic *logic, bn_work *work);
void eps_peak_search_free(eps_peak_search *search);
bool eps_peak_search_saw_oscillation(const eps_peak_search *search);

/* Replaces the peak by the highest there is, if that is higher. It may spend so many steps on finding that,
 * and as many on its history. */
void eps_peak_raise(eps_peak *peak, eps_peak_search *search, uint64_t steps);

#endif
