/* The two steps in which the refined method differs from Algorithm 1. Both return BN_NONE if too hard. */
#ifndef BN_REFINE_H
#define BN_REFINE_H

#include "src/synth/decompose/project.h"
#include "src/synth/game/game.h"

/* "The assumption implies the need", for all values of the external inputs that no subsystem reads which can
 * affect the need. */
bn_lit bn_pass_up(const bn_problem *problem, const bn_factors *assumption, bn_lit need);

#endif
