/* A single-line diagram, read and validated. Parts, signals and groups are known by their index. */
#ifndef EPS_DIAGRAM_H
#define EPS_DIAGRAM_H

#include "src/read/expression.h"

typedef enum {
    EPS_GENERATOR,
    EPS_BATTERY,
    EPS_BUS,
    EPS_JUNCTION,
    EPS_RECTIFIER,
    EPS_INVERTER,
    EPS_DIODE,
    EPS_TRANSFORMER,
    EPS_CONTACTOR,
    EPS_KIND_COUNT
} eps_kind;

/* What any element may carry. The strings may be NULL. */
typedef struct {
    char *label, *description;
    unsigned line;
} eps_note;

typedef struct {
    char *id;
    eps_kind kind;
    eps_note note;
    bool dc;      /* of a generator, battery or bus */
    bool standby; /* of a generator */
    /* The faults that vary by scenario: `fails` for all but contactors, the other two for contactors. */
    bool fails, sticks_open, sticks_closed;
    /* Set by variations, which also clear the faults above. An inoperative part is failed in every
     * scenario (a contactor: stuck open). An absent contactor is healthy and always open. Both keep their
     * place in the architecture, and protocols still set them. */
    bool inoperative, absent;
    bool normally_closed;
    bool isolate; /* a member of some `isolate` */
    bool has_rate, has_x, has_y;
    double rate, x, y;
    bn_indices sources; /* of a bus: feeders, best first */
    uint32_t link;      /* of a contactor: its index among the links */
} eps_part;

/* A contactor or a wire. It leaves the output of part `from` and reaches the input of part `to`. */
typedef struct {
    uint32_t from, to;
    uint32_t contactor; /* a part, or BN_NONE for a wire */
    eps_note note;      /* of a wire */
} eps_link;

typedef struct {
    char *id;
    eps_note note;
} eps_signal;

/* A group (with an id), a `synchronised` or an `isolate`, with groups and sets expanded. */
typedef struct {
    char *id;
    eps_note note;
    bn_indices members; /* parts, distinct */
    bn_indices signals; /* only a group has any */
} eps_set;
typedef BN_LIST(eps_set) eps_sets;

/* An expression that is known to be valid. eps_expression_formula reads it. */
typedef struct {
    char *text;
    eps_note note;
} eps_expression;
typedef BN_LIST(eps_expression) eps_expressions;

typedef struct {
    char *name; /* never NULL: an unnamed contract is called by its number, as "contract 1" */
    bool named;
    eps_note note;
    eps_expressions assume, guarantee;
} eps_contract;

typedef struct {
    char *id;
    eps_note note;
    bn_indices owns, senses; /* parts */
    bn_indices signals;
} eps_controller;

typedef struct {
    char *name, *file; /* never NULL */
    eps_note note;
    BN_LIST(eps_part) parts; /* all lists are in file order */
    BN_LIST(eps_link) links;
    BN_LIST(eps_signal) signals;
    eps_sets groups, synchronised, isolate;
    eps_expressions always, prefer;
    BN_LIST(eps_controller) controllers;
    BN_LIST(eps_contract) contracts; /* at least one */
    bool default_contract;
    bn_names *names; /* of parts, signals and groups; look them up through eps/model/atoms.h */
} eps_diagram;

void eps_diagram_free(eps_diagram *diagram); /* accepts NULL */
void eps_expressions_free(eps_expressions *expressions);
void eps_contract_free(eps_contract *contract);
const char *eps_kind_name(eps_kind kind); /* the element's name */

static inline bool eps_is_source(const eps_part *part)
{
    return part->kind == EPS_GENERATOR || part->kind == EPS_BATTERY;
}
static inline bool eps_is_one_way(const eps_part *part)
{
    return part->kind == EPS_RECTIFIER || part->kind == EPS_INVERTER || part->kind == EPS_DIODE;
}
static inline bool eps_is_feeder(const eps_part *part)
{
    return eps_is_source(part) || eps_is_one_way(part);
}
static inline bool eps_has_two_terminals(const eps_part *part)
{
    return eps_is_one_way(part) || part->kind == EPS_TRANSFORMER;
}
static inline bool eps_is_ac_source(const eps_part *part)
{
    return part->kind == EPS_INVERTER || (part->kind == EPS_GENERATOR && !part->dc);
}

/* Terminals are numbered below 2 * parts. A part with one terminal has the same input and output. */
static inline uint32_t eps_output_terminal(uint32_t part)
{
    return 2 * part;
}
static inline uint32_t eps_input_terminal(const eps_diagram *diagram, uint32_t part)
{
    return 2 * part + (eps_has_two_terminals(&diagram->parts.at[part]) ? 1 : 0);
}

#endif
