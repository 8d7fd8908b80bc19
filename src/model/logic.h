/* A protocol tied to a network: its text read back as formulas in the network's graph. */
#ifndef BN_LOGIC_H
#define BN_LOGIC_H

#include "src/model/network.h"
#include <epsynth/protocol.h>

typedef struct {
    const bn_line *line;
    bn_lit port;    /* a variable of its own, true when the reading is, with failed(X) read as healthy(X) */
    bn_lit reading; /* what the port shows, over the network's variables */
    uint64_t key;   /* the resolver's name for the reading */
    bool inverted;  /* the line spells the reading's opposite */
} bn_bound_input;

typedef struct {
    const bn_line *line;
    bn_lit formula; /* over the ports, with earlier lines expanded */
    bn_lit control; /* the network's variable that it sets; BN_NONE for a `let` */
} bn_bound_line;

typedef struct {
    const bn_local_contract *source;
    bn_lit assumption, guarantee; /* over the network's variables */
} bn_bound_contract;

typedef struct {
    const bn_controller *source;
    BN_LIST(bn_bound_input) inputs;
    BN_LIST(bn_bound_line) steps;
    BN_LIST(bn_bound_contract) contracts;
    uint32_t subsystem; /* whose controls it sets and whose inputs it reads; BN_NONE if it oversteps */
} bn_bound_controller;

typedef struct {
    bn_network *network;
    BN_LIST(bn_bound_controller) controllers;
    /* The interlocks; read them through the functions below. Many controls may share one long list. */
    BN_LIST(bn_lits) after;         /* by interlock */
    BN_LIST(bn_indices) interlocks; /* by waiting control: its places in `after` */
    bn_map waiting;                 /* a control to its place in `interlocks` */
} bn_logic;

/* Reports every misfit: an unknown, doubled or (if `whole`) missing control, an undeclared input, an
 * interlock on another controller's control. The logic borrows the network and the protocol. On BN_OK the
 * caller owns *out. */
bn_status bn_logic_bind(bn_logic **out, bn_network *network, const bn_protocol *protocol, bool whole,
                        bn_messages *messages);
const bn_indices *bn_logic_interlocks(const bn_logic *logic, bn_lit control); /* its places in `after` */
/* Replaces *out with the controls that it waits for: each once, in the network's order, never itself. */
void bn_logic_waits(const bn_logic *logic, bn_lit control, bn_lits *out);
bool bn_sets_anything(const bn_bound_controller *controller);
void bn_logic_free(bn_logic *logic); /* accepts NULL */

/* The line that a call names, or BN_NONE. An input spelt exactly wins over a line in another letter case. */
uint32_t bn_find_line(const bn_names *lines, const bn_network *network, const bn_call *call);

#endif
