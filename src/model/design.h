/* What synthesis hands to printing: controllers as formulas. */
#ifndef BN_DESIGN_H
#define BN_DESIGN_H

#include "src/model/network.h"
#include <epsynth/protocol.h>

typedef struct {
    const char *name; /* of the global contract, or "safety"; borrowed */
    bn_lit assumption, guarantee;
} bn_pair;
typedef BN_LIST(bn_pair) bn_pairs;

typedef struct {
    const char *id;           /* borrowed */
    bn_lits inputs, controls; /* variables of the network */
    bn_lits functions;        /* for each control, over the inputs */
    bn_pairs contract;        /* over the inputs, the controls and the subsystem's outputs */
} bn_synthesised_controller;

typedef BN_LIST(bn_synthesised_controller) bn_design; /* upstream first */

void bn_design_free(bn_design *design);
/* Binds the controller's controls to functions of the external inputs. The controllers upstream must be in
 * the loop. */
void bn_controller_close_loop(bn_network *network, const bn_synthesised_controller *controller,
                              bn_substitution *loop);

void bn_controller_drop_contracts(bn_controller *controller);

#endif
