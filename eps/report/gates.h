/* Formulas as the gates of a graph in the page's data. */
#ifndef EPS_REPORT_GATES_H
#define EPS_REPORT_GATES_H

#include "src/formula/aig.h"
#include <jansson.h>

typedef struct {
    bn_lits inputs; /* in the order in which the page sets them */
    bn_lits roots;
    BN_LIST(json_t *) slots; /* by root: the number that becomes its literal in the page */
} eps_gates;

/* A number for the caller to put into the data, where it must stay until eps_gates_write has set it. */
json_t *eps_gates_literal(eps_gates *gates, bn_lit formula);
/* Gives `owner` the member "gates". False, with nothing written, if there are more than `most`. */
bool eps_gates_write(json_t *owner, const eps_gates *gates, bn_aig *aig, size_t most);
void eps_gates_free(eps_gates *gates);

#endif
