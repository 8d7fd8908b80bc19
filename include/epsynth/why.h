/* Why a contactor is commanded as it is, or a bus is dark, in one scenario. */
#ifndef EPSYNTH_WHY_H
#define EPSYNTH_WHY_H

#include <epsynth/simulation.h>

BN_BEGIN_PUBLIC

/* A rule or a goal. */
typedef struct {
    char *text;    /* NULL where there is none */
    char *kind;    /* such as "safety rule", or "guarantee of 'normal'" */
    char *file;    /* the diagram's or its table's */
    unsigned line; /* 0 if no line states it */
} eps_reason;

/* "The change" is the other command for the contactor, or power for the bus. The other contactors may move to
 * suit it. */
typedef enum {
    EPS_WHY_LOSES,    /* `first` is the first rule or goal that the change would lose */
    EPS_WHY_GAINS,    /* the change would meet `first`, and lose nothing before it */
    EPS_WHY_NO_WAY,   /* no commands would power the bus, for the `faults` cut it off */
    EPS_WHY_POWERED,  /* the bus is not dark */
    EPS_WHY_FREE,     /* the change would neither lose nor gain anything */
    EPS_WHY_UNDECIDED /* the limits ran out */
} eps_why_outcome;

typedef struct {
    char *id;
    bool is_contactor, commanded_closed;
    eps_why_outcome outcome;
    eps_reason first;
    BN_LIST(eps_reason) kept; /* of a loss: earlier ones that leave no way round it; each is needed */
    eps_reason alone;         /* the first that would be lost if no other contactor moved */
    bn_strings faults;        /* with sources that are off, as "off(EXT)"; together they suffice */
} eps_why;

/* The state must come from this model and protocol. `protocol` and `limits` may be NULL. On BN_OK the caller
 * owns *out. */
bn_status eps_ask_why(eps_why **out, eps_model *model, const bn_protocol *protocol, const eps_state *state,
                      const char *id, const bn_limits *limits, bn_messages *messages);
void eps_why_free(eps_why *why); /* accepts NULL */

BN_END_PUBLIC

#endif
