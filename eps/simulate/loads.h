/* What the parts of a solved circuit carry. Amounts are in the part's `summed` unit. */
#ifndef EPS_SIMULATE_LOADS_H
#define EPS_SIMULATE_LOADS_H

#include "eps/simulate/circuit.h"

/* The loads and losses that a feeder, transformer or contactor carries; for the last two, in the worse
 * direction. It need not be rated: it then sums watts. */
eps_power eps_circuit_carries(const eps_circuit *circuit, uint32_t part);
/* A rated part's rating, with those of the partners that share with it now. */
eps_power eps_circuit_limit(const eps_circuit *circuit, uint32_t part);

/* For eps_circuit_holds: EPS_CARRIES, EPS_CARRIES_BACK and EPS_OVERLOADED. */
bool eps_circuit_holds_of_loads(const eps_circuit *circuit, eps_atom atom);

/* The diagram's loads, summed by bus and condition, for eps_circuit_new. */
struct eps_meter *eps_meter_new(const eps_diagram *diagram);
void eps_meter_free(struct eps_meter *meter); /* accepts NULL */

#endif
