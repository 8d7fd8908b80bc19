/* The inside of a model. */
#ifndef EPS_MODEL_MODEL_H
#define EPS_MODEL_MODEL_H

#include "eps/model/diagram.h"
#include <epsynth/model.h>

struct eps_model {
    eps_diagram *diagram; /* NULL for a network file */
    bn_network *network;  /* NULL for a diagram until it is encoded */
};

#endif
