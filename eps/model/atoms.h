/* What the names and functions in a diagram's expressions stand for. */
#ifndef EPS_ATOMS_H
#define EPS_ATOMS_H

#include "eps/model/diagram.h"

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
    EPS_PARALLELED
} eps_atom_kind;

typedef struct {
    eps_atom_kind kind;
    uint32_t subject;        /* a part; for EPS_SIGNAL a signal */
    uint32_t target;         /* for EPS_FEEDS: the part that is fed; else 0 */
    const bn_indices *among; /* for EPS_PARALLELED: distinct AC sources */
} eps_atom;

static inline bool eps_atom_has_target(eps_atom atom)
{
    return atom.kind == EPS_FEEDS;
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

/* Whether the text is a valid expression, or a valid assumption. */
bn_status eps_expression_check(const eps_diagram *diagram, const char *text, bool assumption, bn_place place,
                               bn_messages *messages);

/* For the calls that it makes and the keys of their values. Its formulas mean nothing. */
void eps_expression_outline(bn_outline *out, const eps_diagram *diagram, const eps_expression *expression);

/* Appends one value of a call as a call of its own, such as feeds(G1, B2). Not for paralleled(...). */
void eps_text_add_value(bn_text *text, const eps_diagram *diagram, const bn_written_call *call, size_t value);

/* What an id names: EPS_NAME_KINDS * its index + its kind. BN_NONE for a set or an unknown id. */
typedef enum { EPS_NAME_PART, EPS_NAME_SIGNAL, EPS_NAME_GROUP, EPS_NAME_KINDS } eps_name_kind;
uint32_t eps_name_find(const eps_diagram *diagram, const char *name);

/* The part that a call's arguments name by its id and with nothing beside it, or BN_NONE. */
uint32_t eps_lone_part(const eps_diagram *diagram, const char *const *arguments, size_t count);

/* Appends the distinct parts that one id, group or set names. */
void eps_name_parts(bn_indices *parts, const eps_diagram *diagram, const char *name);

/* Lists the parts that these ids, groups and sets name more than once, also inside a group. */
void eps_find_repeats(bn_indices *out, const eps_diagram *diagram, char *const *names, size_t count);

/* Appends the distinct parts and signals that a list of ids, groups and sets names. If `signals` is NULL, a
 * signal is an error. */
bn_status eps_list_resolve(bn_indices *parts, bn_indices *signals, const eps_diagram *diagram,
                           const char *text, bn_place place, bn_messages *messages);

#endif
