/* A distribution table: for some scenarios, where each bus gets its power. */
#ifndef EPS_TABLE_H
#define EPS_TABLE_H

#include "eps/model/events.h"

#define EPS_MOST_TABLE_ROWS 20000

/* An empty cell asks nothing, and is not kept. */
typedef struct {
    uint32_t bus;
    char *text;         /* as it was written */
    bool any;           /* powered by anything */
    bn_indices origins; /* otherwise these exactly, in file order; none if the bus is dark */
} eps_cell;

typedef struct {
    char *name; /* of its contract too, and so unique */
    unsigned line;
    bn_indices failed;  /* parts, in file order */
    bn_indices signals; /* those that are true, in file order, with one phase if there are phases */
    BN_LIST(eps_cell) cells;
} eps_row;

/* The copies of a diagram share it. Its rows' contracts are the diagram's last, with a guarantee for each
 * cell. */
typedef struct eps_table {
    char *file;
    BN_LIST(eps_row) rows;
    unsigned owners;
} eps_table;

void eps_table_free(eps_table *table); /* lets go of it; accepts NULL */

/* Takes the table and its contracts out of a copy of a diagram. The caller owns it; NULL if there is none. */
eps_table *eps_table_withdraw(eps_diagram *diagram);
const eps_contract *eps_row_contract(const eps_diagram *diagram, const eps_row *row);

/* Fills the row's scenario. Returns BN_NONE, or else a part that keeps it from occurring: one that the row
 * fails and that cannot fail so, or an inoperative one that the row leaves healthy. */
uint32_t eps_row_scenario(eps_event_set *out, const eps_row *row, const eps_events *events);

/* Appends origins as a cell spells them. */
void eps_cell_spell(bn_text *out, const eps_diagram *diagram, const bn_indices *origins);

/* For two sorted lists: of origins, or of events. */
static inline bool eps_are_same(const bn_indices *a, const bn_indices *b)
{
    return a->count == b->count && (!a->count || memcmp(a->at, b->at, a->count * sizeof *a->at) == 0);
}

#endif
