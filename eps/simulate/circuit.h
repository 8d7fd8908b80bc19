/* The steady state by flooding the graph. It shares no code with the encoding, so each tests the other. */
#ifndef EPS_CIRCUIT_H
#define EPS_CIRCUIT_H

#include "eps/model/atoms.h"
#include "eps/model/events.h"
#include "eps/model/topology.h"
#include "src/base/heap.h"

typedef struct {
    bool own_fault, stuck_open, stuck_closed, commanded;
    bool failed; /* by its own fault or by a cause */
    bool off;
    bool drives; /* it emits, or would but for a short in its island */
    bool emits;
    uint32_t next_feeder; /* of the same island */
} eps_part_state;

/* Change it only through the functions below, which note the regions to solve again. */
typedef struct eps_circuit {
    const eps_diagram *diagram;
    const eps_topology *topology;
    eps_event_set scenario;
    eps_part_state *parts;
    bool *signals;
    uint32_t *island;       /* by terminal: one terminal of its island, the same for all */
    uint32_t *first_feeder; /* by island: what drives it, in file order; BN_NONE ends the list */
    bool *shorted;          /* by island */
    uint32_t without;       /* a contactor or transformer that conducts nothing, or BN_NONE */
    bn_heap stale;          /* regions */
    bool *is_stale;
    bn_indices reached, converters; /* room for solving */
    struct eps_circuit **twin;      /* for eps_circuit_lacking, made on demand */
    struct eps_meter *meter;        /* for loads.h */
} eps_circuit;

/* With no fault but what is inoperative, and every command open. */
eps_circuit *eps_circuit_new(const eps_diagram *diagram);
void eps_circuit_free(eps_circuit *circuit); /* accepts NULL */

void eps_circuit_enter(eps_circuit *circuit, const eps_event_set *scenario); /* the commands stand */
void eps_circuit_command(eps_circuit *circuit, uint32_t contactor, bool closed);
void eps_circuit_open_all(eps_circuit *circuit);
/* Finds the steady state. It costs the size of the regions that the changes reach. */
void eps_circuit_solve(eps_circuit *circuit);

/* These read a solved circuit. */
bool eps_circuit_holds(const eps_circuit *circuit, eps_atom atom);
bool eps_circuit_is(const eps_circuit *circuit, eps_atom_kind kind, uint32_t subject);
/* The next feeder after `after` that is paralleled with the source, or BN_NONE. Start with the source. */
uint32_t eps_circuit_next_paralleled(const eps_circuit *circuit, uint32_t source, uint32_t after);
uint32_t eps_circuit_feeder(const eps_circuit *circuit,
                            uint32_t terminal); /* the first that emits, or BN_NONE */
/* The same circuit, solved, but with this contactor or transformer conducting nothing. It lasts until the
 * next call. */
const eps_circuit *eps_circuit_lacking(const eps_circuit *circuit, uint32_t part);
/* Appends, in file order, the feeders whose power gets to the terminal through islands and one-way
 * converters, or through islands and diodes alone. */
void eps_circuit_suppliers(const eps_circuit *circuit, uint32_t terminal, bool diodes_alone, bn_indices *out);
void eps_circuit_origins(const eps_circuit *circuit, uint32_t terminal, bn_indices *out); /* fills *out */
/* Appends the ids of the contactors on a shortest path between two terminals of one island. */
void eps_circuit_path(const eps_circuit *circuit, uint32_t from, uint32_t to, bn_strings *out);

#endif
