/* The parts to size, and the unit of their common rating. */
#ifndef EPS_LOAD_ANALYSIS_SIZED_PARTS_H
#define EPS_LOAD_ANALYSIS_SIZED_PARTS_H

#include "eps/model/diagram.h"

/* Fills an empty list. The unit is that of the ratings which they, and the generators synchronised with them,
 * have. If there are none it is VA, or W if some part is on DC. */
bn_status eps_read_sized_parts(bn_indices *parts, eps_base_unit *unit, const eps_diagram *diagram,
                               const char *ids, bn_messages *messages);

#endif
