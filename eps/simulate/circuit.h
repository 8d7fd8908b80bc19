/* The steady state by flooding the graph. It shares no code with the encoding, so each tests the other. */
#ifndef EPS_CIRCUIT_H
#define EPS_CIRCUIT_H

#include "eps/model/atoms.h"
#include "src/model/logic.h"
#include "src/solve/graph.h"

typedef struct {
    bool failed, stuck_open, stuck_closed, commanded;
    bool emits;
    uint32_t next_feeder; /* of the same island */
} eps_part_state;

typedef struct eps_circuit {
    const eps_diagram *diagram;
    eps_part_state *parts;
    bool *signals;
    bn_graph graph; /* terminals; the links, then the transformers */
    bn_incidence touching;
    uint32_t *island;       /* by terminal: the least terminal of its island */
    uint32_t *first_feeder; /* by island: what emits into it, in file order; BN_NONE ends the list */
} eps_circuit;

/* With no fault but what is inoperative, and every command open. */
eps_circuit *eps_circuit_new(const eps_diagram *diagram);
void eps_circuit_free(eps_circuit *circuit); /* accepts NULL */
void eps_circuit_settle(eps_circuit *circuit);
/* Lets each controller act in turn, and settles. Returns whether the result is steady. */
bool eps_circuit_run(eps_circuit *circuit, const bn_logic *logic);

/* These read a settled circuit. */
bool eps_circuit_is(const eps_circuit *circuit, eps_atom_kind kind, uint32_t subject);
bn_lit eps_circuit_atom(void *circuit, eps_atom atom); /* a constant, for an eps_meaning */
bool eps_circuit_paralleled(const eps_circuit *circuit, uint32_t a, uint32_t b);
uint32_t eps_circuit_feeder(const eps_circuit *circuit, uint32_t terminal); /* the first, or BN_NONE */
/* Appends the ids of the contactors on a shortest path between the outputs of two parts of one island. */
void eps_circuit_path(const eps_circuit *circuit, uint32_t from, uint32_t to, bn_strings *out);

#endif
