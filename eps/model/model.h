/* The inside of a model. Nothing but eps_model_vary changes one. */
#ifndef EPS_MODEL_H
#define EPS_MODEL_H

#include "eps/model/diagram.h"
#include <epsynth/model.h>

struct eps_model {
    eps_diagram *diagram; /* NULL for a network file */
    bn_network *network;  /* to take working copies of */
    /* What its variations have asked for, apart from the parts that they took out. */
    bool contract_chosen;
    char *assume, *max_failures;
    const char *sticking;
};

#endif
