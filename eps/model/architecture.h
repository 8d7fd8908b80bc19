/* The control architecture: who sets which contactor, and what each controller reads. */
#ifndef EPS_ARCHITECTURE_H
#define EPS_ARCHITECTURE_H

#include "eps/model/topology.h"

/* The controller that a region has unless the user declares others. It owns the contactors that they leave,
 * which may be none. Its id is the region's, with `suffix`. Free it with eps_controller_free. */
eps_controller eps_region_controller(const eps_diagram *diagram, uint32_t region, const char *suffix);

/* The one region that holds all that the controller owns, or BN_NONE. */
uint32_t eps_controller_home(const eps_diagram *diagram, const eps_controller *controller);

/* Appends the converters whose feed a controller in that region reads: those it senses that enter there. */
void eps_list_feeds_read(bn_indices *out, const eps_diagram *diagram, const eps_controller *controller,
                         uint32_t region);

#endif
