/* The ordered goals that pick one protocol among those that meet the contracts. */
#ifndef EPS_GOALS_H
#define EPS_GOALS_H

#include "eps/encode/encode.h"

/* In the order in which they come. */
typedef enum {
    EPS_GOAL_SAFETY,    /* the subject is the index of a safety rule */
    EPS_GOAL_UNDRIVEN,  /* no feeder drives the subject's short */
    EPS_GOAL_PREFER,    /* the subject is the index of a preference */
    EPS_GOAL_POWERED,   /* of a bus */
    EPS_GOAL_FED,       /* of a converter that leaves its subsystem */
    EPS_GOAL_SOURCES,   /* one of the bus's first `count` sources feeds it */
    EPS_GOAL_RANKING,   /* the same over its whole ranking */
    EPS_GOAL_ISOLATED,  /* if the part has failed or is off */
    EPS_GOAL_NORMALLY,  /* the contactor is commanded closed if `count` is 1, and else open */
    EPS_GOAL_NO_RING,   /* the contactor closes none */
    EPS_GOAL_ROUTE,     /* the bus is fed across at most `count` other buses */
    EPS_GOAL_AS_NORMAL, /* the contactor is commanded as in the normal state */
} eps_goal_kind;

typedef struct {
    eps_goal_kind kind;
    uint32_t subject, count;
    bn_lit formula; /* never constant; of EPS_GOAL_AS_NORMAL, that the contactor is commanded open */
} eps_stated_goal;

typedef struct {
    BN_LIST(eps_stated_goal) list;
    bn_indices *rankings; /* by part: a bus's feeders, best first */
    size_t parts;
    bool cut; /* some are left out, for there would be too many */
} eps_goals;

/* The network must come from eps_encode. It gains the outputs that the goals need. */
void eps_goals_list(eps_goals *goals, bn_network *network);
void eps_goals_free(eps_goals *goals);

#endif
