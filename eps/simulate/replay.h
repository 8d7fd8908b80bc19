/* The graph simulator as the proof's second opinion. Its model is an eps_diagram. */
#ifndef EPS_REPLAY_H
#define EPS_REPLAY_H

#include "src/prove/simulator.h"

extern const bn_simulator eps_simulator;

#endif
