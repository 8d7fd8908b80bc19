/* Controls that the guarantee defines, as when it spells out a gate. They need not be searched for. */
#ifndef BN_SYNTH_DEFINITIONS_H
#define BN_SYNTH_DEFINITIONS_H

#include "src/synth/problem/problem.h"

/* Binds each control to which the requirements leave at most one value, where its controller can compute that
 * value: from the external inputs that it reads, and from the controls of controllers that read no more than
 * it does. The bindings are over external inputs and unbound controls, and no controller's input depends on a
 * bound control. If any controllers meet the pairs, some do that set these controls so. */
void bn_find_definitions(const bn_problem *problem, const bn_design *design, bn_substitution *definitions);

#endif
