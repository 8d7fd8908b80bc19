/* The proof of logic with feedback: a fixed point over the commands that any history can leave behind. */
#ifndef BN_HISTORIES_H
#define BN_HISTORIES_H

#include "src/model/loop.h"

/* Scenarios in turn from cold, each as its true external inputs. */
typedef BN_LIST(bn_lits) bn_history;

/* How a state is reached: by a shortest history, and among those with the fewest faults at the end. */
typedef struct {
    bn_history history; /* empty if none was found */
    bn_lits commands;   /* the controls that are true */
} bn_trace;
void bn_trace_free(bn_trace *trace);

typedef struct {
    const bn_lits *broken; /* flattened formulas that no settled state should meet */
    bn_trace *traces;      /* by formula; zeroed by the caller */
    bn_trace oscillation;  /* to a state on a cycle of rounds */
    bn_lit *settled;       /* if not NULL, gets every settled state that can be reached, as a formula */
} bn_history_search;

/* Histories pass only through scenarios in which the safety rules are required. Returns whether all of them
 * were searched. If a limit was reached first, the traces that were found still stand. */
bool bn_search_histories(bn_history_search *search, bn_network *network, const bn_round *round, bn_work *work);

#endif
