/* One step in time: the moves of its contactors, and the breaks of its buses. */
#ifndef EPS_TIMELINE_H
#define EPS_TIMELINE_H

#include "eps/model/events.h"
#include "src/model/logic.h"
#include <epsynth/transfers.h>

typedef struct eps_timeline eps_timeline;

eps_timeline *eps_timeline_new(const eps_diagram *diagram, const bn_logic *logic); /* borrows both */
void eps_timeline_free(eps_timeline *timeline);                                    /* accepts NULL */

/* The logic settles from cold in `from`, and from there in `to`. The caller frees the step. */
eps_step eps_timeline_play(eps_timeline *timeline, const eps_event_set *from, const eps_event_set *to);
void eps_step_free(eps_step *step);

#endif
