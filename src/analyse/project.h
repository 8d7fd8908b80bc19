/* Where some setting of the controls makes a formula true. */
#ifndef BN_PROJECT_H
#define BN_PROJECT_H

#include "src/model/network.h"
#include "src/solve/bdd.h"

/* A session over the network's external inputs and controls, in a good order. */
bn_bdds *bn_project_open(bn_network *network, size_t max_nodes, bn_work *work);
/* Over the external inputs: some controls meet both `common` and the flattened formula. */
bn_bdd bn_project_controls(bn_bdds *bdds, const bn_network *network, bn_bdd common, bn_lit formula);

#endif
