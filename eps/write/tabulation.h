/* A protocol run in each scenario of a few faults, for the writers that give each a row. */
#ifndef EPS_TABULATION_H
#define EPS_TABULATION_H

#include "eps/model/model.h"
#include "eps/simulate/controllers.h"

typedef struct eps_tabulation {
    /* The writer gives these. */
    bn_text *out;
    char separator;
    bool without_stuck_closed;
    size_t most_rows;
    const bn_limits *limits; /* or NULL */
    void (*add_heading)(struct eps_tabulation *t);
    void (*add_row)(struct eps_tabulation *t);

    /* They may read these. */
    eps_circuit *circuit; /* solved, from cold */
    eps_event_set scenario;
    bool feedback, steady;

    eps_controllers *controllers;
} eps_tabulation;

/* Fewest faults first, each set of them under each setting of the signals. */
bn_status eps_tabulate(eps_tabulation *t, const eps_model *model, const bn_protocol *protocol, unsigned order,
                       bn_messages *messages);
/* Appends the separator and then the cell. */
void eps_add_next_cell(eps_tabulation *t, const char *text);

#endif
