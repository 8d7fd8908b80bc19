/* Synthesis: proved controllers, or the reason that there are none. */
#ifndef EPSYNTH_SYNTHESIS_H
#define EPSYNTH_SYNTHESIS_H

#include <epsynth/network.h>
#include <epsynth/protocol.h>

BN_BEGIN_PUBLIC

typedef enum { BN_AUTO, BN_PAPER, BN_CENTRAL, BN_REFINED, BN_EXACT, BN_METHOD_COUNT } bn_method;
typedef enum { BN_UNKNOWN, BN_REALIZABLE, BN_UNREALIZABLE } bn_verdict;
typedef enum { BN_GOALS_NONE, BN_GOALS_PARTIAL, BN_GOALS_ALL } bn_goals;
/* PARTIAL: a hazard is left, or may be, and the protocol's `hazard` says which. */
typedef enum { BN_INTERLOCKS_NONE, BN_INTERLOCKS_PARTIAL, BN_INTERLOCKS_ALL } bn_interlocks;

/* The words of the command line and of JSON. */
const char *bn_method_name(bn_method method);
const char *bn_verdict_name(bn_verdict verdict);
const char *bn_goals_name(bn_goals goals);
const char *bn_interlocks_name(bn_interlocks interlocks);

/* {0} is the default: auto, with goals, interlocks and explanations, and no time limit. */
typedef struct {
    bn_method method;
    bool no_goals;
    bool no_sensors; /* skip the search for readings that would mend the architecture */
    bn_limits limits;
    bool no_interlocks; /* no_goals implies it */
} bn_synthesis_options;

/* A scenario lists what is true in it, such as "failed(G1)". */
typedef bn_strings bn_scenario;
typedef BN_LIST(bn_strings) bn_string_lists;

typedef struct {
    char *rule;     /* the part at fault, such as "powered(B5)" */
    char *source;   /* the user's whole rule, such as "all(powered(buses))" */
    char *contract; /* NULL for a safety rule */
    unsigned line;  /* 0 for a rule that no line states */
} bn_conflict;

/* Scenarios, by their place in bn_result.witnesses, whose external inputs look alike to one controller. */
typedef struct {
    char *controller;
    BN_LIST(size_t) scenarios;
} bn_confusion;

typedef struct {
    char *controller;
    char *add; /* a reading, such as "healthy(G2)" */
    char *id;  /* what it is a reading of, such as "G2" */
} bn_sensor;

typedef struct {
    bn_verdict verdict;
    bn_method method;   /* the one that answered, or the last one tried */
    bn_verdict central; /* whether one controller that reads everything would do */
    bool vacuous;       /* no scenario meets some contract's assumption */
    bn_strings notes;   /* sentences: what each method found, and why the goals are partial */

    /* Realizable. */
    bn_protocol *protocol; /* proved as it is written */
    bn_goals goals;

    /* Unrealizable because no setting survives some scenario. */
    bool has_counterexample;
    bn_scenario counterexample;
    bool smallest;           /* no scenario with fewer faults is lost; false if time or budget ran out */
    bool outside_assumption; /* no contract assumes it: only safety fails */
    BN_LIST(bn_conflict) conflict;

    /* Unrealizable because of the architecture alone. */
    BN_LIST(bn_scenario) witnesses; /* no distributed controllers survive all of these */
    BN_LIST(bn_confusion) confusions;
    BN_LIST(bn_sensor) sensors; /* each alone makes it realizable */
    bool sensors_complete;      /* every further reading was decided */

    bn_statistics statistics;
    bn_interlocks interlocks; /* of the protocol; a network that is no diagram has none */
} bn_result;

/* BN_OK for any verdict, "unknown" included; the caller then owns *out. options may be NULL. */
bn_status bn_synthesise(bn_result **out, bn_network *network, const bn_synthesis_options *options,
                        bn_messages *messages);
void bn_result_free(bn_result *result); /* accepts NULL */

BN_END_PUBLIC

#endif
