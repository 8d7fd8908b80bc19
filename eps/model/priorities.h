/* Which buses matter most. */
#ifndef EPS_PRIORITIES_H
#define EPS_PRIORITIES_H

#include "eps/model/diagram.h"

/* Appends the buses in bus order: by priority, 1 first, and then in file order. */
void eps_list_buses(const eps_diagram *diagram, bn_indices *out);
/* By region: the best priority among the buses in it and downstream of it, or the usual priority if there is
 * none. The caller frees it. */
unsigned *eps_best_priorities(const eps_diagram *diagram);

#endif
