/* The table of the kinds of part. */
#ifndef EPS_KINDS_H
#define EPS_KINDS_H

#include <stdbool.h>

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
    EPS_CAUSE,
    EPS_KIND_COUNT
} eps_kind;

/* What a kind of part does with power. */
typedef enum {
    EPS_EMITS,       /* a source */
    EPS_JOINS,       /* a point at which links meet */
    EPS_CONVERTS,    /* from its input to its output */
    EPS_PASSES,      /* between its input and its output, either way */
    EPS_SWITCHES,    /* a link that is commanded */
    EPS_FAILS_OTHERS /* a common cause, which has no terminal */
} eps_behaviour;

typedef enum { EPS_EITHER_CURRENT, EPS_AC, EPS_DC, EPS_OWN_CURRENT /* as its attribute says */ } eps_current;

typedef struct {
    const char *name; /* of its element */
    const char *set;  /* that names all of the kind in a list; may be NULL */
    eps_behaviour behaviour;
    eps_current input, output;
    bool fails; /* unless it says otherwise */
} eps_kind_row;

extern const eps_kind_row eps_kinds[EPS_KIND_COUNT];

static inline const char *eps_kind_name(eps_kind kind)
{
    return eps_kinds[kind].name;
}

#endif
