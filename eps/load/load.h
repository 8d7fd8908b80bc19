/* Making models, which ties the reader, the encoder and the simulator together. */
#ifndef EPS_LOAD_H
#define EPS_LOAD_H

#include "eps/model/model.h"

/* A copy to vary. List its diagram's events once that is done. */
eps_model *eps_model_copy(const eps_model *model);

#endif
