/* Steps from one scenario to another: which contactors move, when, and for how long each bus is dark. At time
 * 0 the new scenario and its settled commands are in force. */
#ifndef EPSYNTH_TRANSFERS_H
#define EPSYNTH_TRANSFERS_H

#include <epsynth/model.h>
#include <epsynth/synthesis.h>

BN_BEGIN_PUBLIC

#define EPS_MAX_STEPS 200000

typedef struct {
    double ms;
    bool exact; /* else it depends on a time that the diagram does not give, and `ms` is a lower bound */
} eps_time;

typedef struct {
    const char *contactor;
    eps_time begins, ends; /* it conducts as before until it ends */
    bool sticks;           /* its own fault moves it, at time 0 */
} eps_move;
typedef BN_LIST(eps_move) eps_moves;

typedef struct {
    double from_ms, until_ms;
} eps_interval;

typedef enum {
    EPS_BREAK_ALLOWED,   /* within the bus's max-break, or it has none */
    EPS_BREAK_UNDECIDED, /* a missing time leaves that open */
    EPS_BREAK_TOO_LONG
} eps_break_verdict;

/* Of a bus that is powered before and after, and is dark in between, or can be if times are missing. */
typedef struct {
    const char *bus;
    BN_LIST(eps_interval) dark; /* whatever the missing times; in order */
    eps_time length;            /* their sum */
    bool needless;              /* the old commands would have kept it powered */
    bool has_limit;
    double limit_ms;
    eps_break_verdict verdict;
} eps_break;

typedef struct {
    bn_scenario from, to;
    bool steady;             /* the logic settles in both; if not, the lists below are empty */
    eps_moves opens, closes; /* all lists are in file order */
    BN_LIST(eps_break) breaks;
    bn_strings lost; /* the buses that are powered before, and dark after */
} eps_step;

typedef struct {
    const eps_step *step;
    const eps_break *which;
} eps_worst_break;

typedef struct {
    BN_LIST(eps_step) steps;
    /* One for each bus that has a break, worst first: too long, then with no figure, then by length. */
    BN_LIST(eps_worst_break) worst;
    bn_strings untimed; /* the contactors that lack a time */
    bool complete;      /* else time ran out, and steps are missing */
    bool feedback;      /* the logic has it: a step starts cold, and the rounds on the way are not timed */
    bool interlocked;   /* some closing of the protocol waits */
} eps_transfers;

/* {0} asks for single faults, with every signal false and the first phase. */
typedef struct {
    bool has_order;
    size_t order;        /* the most faults in a scenario */
    const char *signals; /* those that are true, as a list of ids; may be NULL */
    bn_limits limits;
} eps_transfer_options;

/* The steps from each scenario of fewer than `order` faults to the same with one more, then from no fault by
 * one signal or to another phase; each is followed by the step back. BN_ERR_INPUT for more than
 * EPS_MAX_STEPS. On BN_OK the caller owns *out, which borrows the model. options may be NULL. */
bn_status eps_transfers_list(eps_transfers **out, eps_model *model, const bn_protocol *protocol,
                             const eps_transfer_options *options, bn_messages *messages);
/* The same for the one step between any two scenarios, such as "" and "failed(G2), on_ground". */
bn_status eps_transfers_between(eps_transfers **out, eps_model *model, const bn_protocol *protocol,
                                const char *from, const char *to, bn_messages *messages);
void eps_transfers_free(eps_transfers *transfers); /* accepts NULL */

/* Appends a row for each break, the worst of each bus first, and one for each step that has none. */
void eps_transfers_write_csv(bn_text *out, const eps_transfers *transfers);

BN_END_PUBLIC

#endif
