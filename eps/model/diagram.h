/* A single-line diagram, read and validated. Parts, signals and groups are known by their index. */
#ifndef EPS_DIAGRAM_H
#define EPS_DIAGRAM_H

#include "eps/model/kinds.h"
#include "eps/model/units.h"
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

/* An expression that is known to be valid. eps_expression_formula reads it. */
typedef struct {
    char *text;
    eps_note note;
} eps_expression;
typedef BN_LIST(eps_expression) eps_expressions;

/* The ways in which a part can fail. */
enum { EPS_FAILS = 1, EPS_STICKS_OPEN = 2, EPS_STICKS_CLOSED = 4, EPS_SHORTS = 8 /* when it fails */ };

typedef enum { EPS_NORMALLY_UNSAID, EPS_NORMALLY_OPEN, EPS_NORMALLY_CLOSED } eps_normally;
enum { EPS_USUAL_PRIORITY = 5, EPS_LAST_PRIORITY = 9, EPS_MOST_PHASES = 64 };

typedef struct {
    char *id;
    eps_kind kind;
    eps_note note;
    bool dc;        /* of a generator, battery or bus */
    bool standby;   /* of a generator */
    unsigned fails; /* the ways that vary by scenario; the table of events lists them */
    /* Set by variations, which also clear the ways above but EPS_SHORTS. An inoperative part is failed in
     * every scenario (a contactor: stuck open). An absent contactor is healthy and always open. Both keep
     * their place in the architecture, and protocols still set them. */
    bool inoperative, absent;
    eps_normally normally;
    bool no_backfeed;
    unsigned priority;   /* of a bus */
    eps_expression when; /* of a source; its text is NULL if it is never off */
    bool isolate;        /* a member of some `isolate` */
    bool owned;          /* by a declared controller */
    eps_number rate, x, y;
    bn_indices sources; /* of a bus: feeders, best first */
    uint32_t link;      /* of a contactor: its index among the links */
    bn_indices members; /* of a cause */
    bn_indices causes;  /* of which it is a member */
    eps_quantity exposure, opens_in, closes_in, max_break;

    eps_quantity rating, voltage, capacity;
    eps_number efficiency;
    /* These three follow from those, for a rated part. */
    eps_base_unit summed; /* EPS_WATTS or EPS_VOLT_AMPERES */
    eps_power limit;      /* its own rating */
    eps_power loss;       /* that its input draws while it is healthy */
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

/* What an expression speaks of. Each includes those before it. */
typedef enum { EPS_OF_SIGNALS, EPS_OF_FAULTS, EPS_OF_STATE } eps_topic;

typedef struct {
    char *id;
    eps_expression expression;
    eps_topic topic;
    bn_indices uses; /* earlier lets */
} eps_let;

typedef struct {
    char *id;
    eps_note note;
    uint32_t bus;
    eps_quantity demand;
    eps_number power_factor;
    eps_expression when;
    eps_power draws[2]; /* by EPS_WATTS and EPS_VOLT_AMPERES */
} eps_load;

typedef enum { EPS_NO_SEVERITY, EPS_MINOR, EPS_MAJOR, EPS_HAZARDOUS, EPS_CATASTROPHIC } eps_severity;

typedef struct {
    char *name; /* never NULL: an unnamed contract is called by its number, as "contract 1" */
    bool named;
    eps_note note;
    eps_severity severity;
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
    unsigned version;  /* which chooses the goals */
    eps_note note;
    BN_LIST(eps_part) parts; /* all lists are in file order */
    BN_LIST(eps_link) links;
    BN_LIST(eps_signal) signals;
    eps_sets groups, synchronised, isolate, sharing;
    eps_set phases; /* its signals, the default first; none if there is no such element */
    BN_LIST(eps_let) lets;
    BN_LIST(eps_load) loads;
    eps_expressions always, prefer;
    BN_LIST(eps_controller) controllers;
    BN_LIST(eps_contract) contracts; /* at least one */
    bool default_contract;
    struct eps_table *table; /* these two are added by variations, and may be NULL */
    char *load_list;         /* the file that the last loads came from */
    bool untripped;          /* a short stops no feeder: set it on a copy, to judge the switching rules */
    bn_names *names;         /* of parts, signals, groups and lets; look them up through eps/model/names.h */
    struct eps_topology *topology;
    struct eps_events *events;

    /* A copy has its own parts, loads, contracts and events, and shares the rest with its base. */
    struct eps_diagram *base;
    unsigned owners;
} eps_diagram;

/* A copy to vary. List its events once that is done. */
eps_diagram *eps_diagram_copy(const eps_diagram *original);
void eps_diagram_free(eps_diagram *diagram); /* accepts NULL */
void eps_expressions_free(eps_expressions *expressions);
void eps_load_free(eps_load *load);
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
static inline bool eps_can_be_origin(const eps_part *part)
{
    return eps_is_feeder(part) && part->kind != EPS_DIODE;
}
static inline bool eps_has_two_terminals(const eps_part *part)
{
    return eps_is_one_way(part) || eps_kinds[part->kind].behaviour == EPS_PASSES;
}
static inline bool eps_is_contactor(const eps_part *part)
{
    return part->kind == EPS_CONTACTOR;
}
static inline bool eps_is_cause(const eps_part *part)
{
    return part->kind == EPS_CAUSE;
}
static inline bool eps_is_component(const eps_part *part)
{
    return !eps_is_cause(part);
}
static inline bool eps_can_fail(const eps_part *part)
{
    return part->fails & ~(unsigned)EPS_SHORTS;
}
/* Whether it is a short once it has failed, by a fault of its own, by a cause or by a variation. */
static inline bool eps_shorts(const eps_part *part)
{
    return part->fails & EPS_SHORTS;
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
