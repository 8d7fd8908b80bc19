/* A single-line diagram, read and validated. Parts, signals and groups are known by their index. */
#ifndef EPS_DIAGRAM_H
#define EPS_DIAGRAM_H

#include "eps/model/kinds.h"
#include "src/expression/expression.h"

/* What any element may carry. The strings may be NULL. */
typedef struct {
    char *label, *description;
    unsigned line;
} eps_note;

typedef struct {
    bool given;
    double value;
} eps_number;

/* The ways in which a part can fail. */
enum { EPS_FAILS = 1, EPS_STICKS_OPEN = 2, EPS_STICKS_CLOSED = 4 };

typedef struct {
    char *id;
    eps_kind kind;
    eps_note note;
    bool dc;        /* of a generator, battery or bus */
    bool standby;   /* of a generator */
    unsigned fails; /* the ways that vary by scenario; the table of events lists them */
    /* Set by variations, which also clear the faults above. An inoperative part is failed in every
     * scenario (a contactor: stuck open). An absent contactor is healthy and always open. Both keep their
     * place in the architecture, and protocols still set them. */
    bool inoperative, absent;
    bool normally_closed;
    bool isolate; /* a member of some `isolate` */
    bool owned;   /* by a declared controller */
    eps_number rate;
    union {
        eps_number across;
        struct {
            bool has_x;
            double x;
        };
    };
    union {
        eps_number down;
        struct {
            bool has_y;
            double y;
        };
    };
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
    bn_indices members;  /* parts, distinct */
    bn_indices signals;  /* only a group has any */
    bn_indices repeated; /* of a group: the members that its list names more than once */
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
    bn_strings entries; /* of `senses`, as written */
} eps_controller;

typedef struct eps_diagram {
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
    struct eps_topology *topology;
    struct eps_events *events;

    /* A copy has its own parts, contracts and events, and shares the rest with its base. */
    struct eps_diagram *base;
    unsigned owners;
} eps_diagram;

/* A copy to vary. List its events once that is done. */
eps_diagram *eps_diagram_copy(const eps_diagram *original);
void eps_diagram_free(eps_diagram *diagram); /* accepts NULL */
void eps_expressions_free(eps_expressions *expressions);
void eps_contract_free(eps_contract *contract);
void eps_controller_free(eps_controller *controller);

static inline bool eps_is_source(const eps_part *part)
{
    return eps_kinds[part->kind].behaviour == EPS_EMITS;
}
static inline bool eps_is_one_way(const eps_part *part)
{
    return eps_kinds[part->kind].behaviour == EPS_CONVERTS;
}
static inline bool eps_is_feeder(const eps_part *part)
{
    return eps_is_source(part) || eps_is_one_way(part);
}
static inline bool eps_has_two_terminals(const eps_part *part)
{
    return eps_is_one_way(part) || eps_kinds[part->kind].behaviour == EPS_PASSES;
}
static inline bool eps_is_contactor(const eps_part *part)
{
    return part->kind == EPS_CONTACTOR;
}
static inline bool eps_is_point(const eps_part *part) /* a bus or a junction */
{
    return eps_kinds[part->kind].behaviour == EPS_JOINS;
}
static inline eps_current eps_current_at(const eps_part *part, bool input)
{
    eps_current current = input ? eps_kinds[part->kind].input : eps_kinds[part->kind].output;
    return current != EPS_OWN_CURRENT ? current : part->dc ? EPS_DC : EPS_AC;
}
static inline bool eps_is_ac_source(const eps_part *part)
{
    return eps_is_feeder(part) && eps_current_at(part, false) == EPS_AC;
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
