/* Why a bus is dark. */
#ifndef EPS_LOAD_ANALYSIS_SHED_H
#define EPS_LOAD_ANALYSIS_SHED_H

#include "eps/simulate/circuit.h"

/* Appends each dark bus of a solved circuit: to `shed` if other commands would power it, and otherwise to
 * `lost`. `spare` is another circuit of the same diagram, which this changes. */
void eps_list_dark_buses(bn_strings *shed, bn_strings *lost, const eps_circuit *circuit, eps_circuit *spare);

#endif
