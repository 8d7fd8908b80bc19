/* The proof of logic with feedback, after every history of scenarios. */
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

/* That something never happens. A claim that is decided has a trace if it is false, and none if it is true.
 */
typedef struct {
    bn_lit broken; /* what no settled state should meet, over external inputs and controls */
    bool decided;
    bn_trace trace;
} bn_claim;

/* Histories pass only through scenarios in which the safety rules are required. */
typedef struct {
    const bn_logic *logic;
    const bn_round *round;
    BN_LIST(bn_claim) claims;
    bn_claim settles; /* it has no formula, and its trace ends on a cycle of rounds */
    bn_lit *settled;  /* if not NULL, gets every settled state that can be reached, or else BN_NONE */
} bn_history_search;

/* bounded.c: decides the claims that fail from cold, and those that hold from any commands at all. */
void bn_search_bounded(bn_history_search *search, bn_work *work);

/* histories.c: decides the rest, unless a limit is reached. */
void bn_search_histories(bn_history_search *search, bn_work *work);

#endif
