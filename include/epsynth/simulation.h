/* One scenario of a diagram, worked out on its graph. */
#ifndef EPSYNTH_SIMULATION_H
#define EPSYNTH_SIMULATION_H

#include <epsynth/model.h>
#include <epsynth/protocol.h>

#endif
