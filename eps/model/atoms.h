/* What the names and functions in a diagram's expressions stand for. */
#ifndef EPS_ATOMS_H
#define EPS_ATOMS_H

#include "eps/model/names.h"

/* failed and open are the negations of healthy and closed, and are no atoms of their own. */
typedef enum {
    EPS_SIGNAL,
    EPS_HEALTHY,
    EPS_STUCK_OPEN,
    EPS_STUCK_CLOSED,
    EPS_CLOSED,
    EPS_POWERED,
    EPS_FED,
    EPS_ISOLATED,
    EPS_FEEDS,
    EPS_PARALLELED,
    EPS_OWN_FAULT,
    EPS_SUPPLIES,
    EPS_REACHES, /* through islands and diodes alone */
    EPS_ORIGIN,
    EPS_BACKFED,
    EPS_CARRIES,      /* the target's loads; a transformer or contactor, from its first end to its second */
    EPS_CARRIES_BACK, /* and the other way */
    EPS_ALONGSIDE,    /* it emits into the island of the target's output */
    EPS_OVERLOADED,
    EPS_OFF /* a source's `when` does not hold; no function spells it */
} eps_atom_kind;

typedef struct {
    eps_atom_kind kind;
    uint32_t subject;        /* a part; for EPS_SIGNAL a signal */
    uint32_t target;         /* the part that is fed or reached, a converter at its input; else 0 */
    const bn_indices *among; /* for EPS_PARALLELED: distinct AC sources */
} eps_atom;

/* What a function's arguments must be. */
typedef struct {
    bool (*suits)(const eps_part *part);
    const char *needs; /* for messages */
} eps_operand;

typedef struct {
    const char *name;
    eps_atom_kind kind;
    eps_topic topic;
    const eps_operand *subject; /* NULL allows any part */
    const eps_operand *target;  /* NULL unless it gives a value for each pair */
    bool inverted;              /* it is the atom's negation */
    bool reading;               /* a protocol may declare it as an input */
} eps_function;
const eps_function *eps_function_of(eps_atom_kind kind); /* NULL for EPS_SIGNAL and EPS_OFF */

static inline bool eps_atom_has_target(eps_atom atom)
{
    const eps_function *function = eps_function_of(atom.kind);
    return function && function->target;
}

/* For all but EPS_PARALLELED. It is the bn_value key of a reading. */
static inline uint64_t eps_atom_key(eps_atom atom)
{
    return (uint64_t)atom.kind << 56 | (uint64_t)atom.subject << 28 | atom.target;
}
static inline eps_atom eps_atom_of_key(uint64_t key)
{
    return (eps_atom){(eps_atom_kind)(key >> 56), key >> 28 & 0xFFFFFFF, key & 0xFFFFFFF, NULL};
}

/* Someone's formulas for the atoms: the encoder's, or the simulator's. */
typedef struct {
    const eps_diagram *diagram;
    bn_aig *aig;
    bn_lit (*formula)(void *context, eps_atom atom);
    void *context;
} eps_meaning;

/* A bn_resolver whose context is an eps_meaning. It checks that each argument suits the function. */
bool eps_resolve(void *meaning, const bn_call *call, bn_values *out, bn_messages *messages);

/* In an assumption, inoperative parts drop out of argument lists, and one that stood alone is healthy. */
bn_lit eps_expression_formula(const eps_meaning *meaning, const eps_expression *expression, bool assumption);

/* Whether the text is a valid expression that speaks of no more than is allowed. */
bn_status eps_expression_check(const eps_diagram *diagram, const char *text, eps_topic allowed,
                               bn_place place, bn_messages *messages);

/* The same for one of the diagram's lets, whose topic and uses it fills in. Check the earlier ones first. */
bn_status eps_let_check(const eps_diagram *diagram, eps_let *let, bn_messages *messages);
/* Under these values of the signals. A `when` with no text holds. */
bool eps_when_holds(const eps_diagram *diagram, const eps_expression *when, const bool *signals);

char *eps_atom_spell(const eps_diagram *diagram, eps_atom atom); /* not EPS_PARALLELED; the caller frees it */

/* For the calls that it makes and the keys of their values. Its formulas mean nothing. */
void eps_expression_outline(bn_outline *out, const eps_diagram *diagram, const eps_expression *expression);

/* Appends one value of a call as a call of its own, such as feeds(G1, B2). Not for paralleled(...). */
void eps_text_add_value(bn_text *text, const eps_diagram *diagram, const bn_written_call *call, size_t value);

#endif
