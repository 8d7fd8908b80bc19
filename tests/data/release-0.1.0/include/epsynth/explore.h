/* What a diagram can survive. A scenario is survivable if some commands meet a contract's guarantee and
 * the safety rules; the assumption plays no part. */
#ifndef EPSYNTH_EXPLORE_H
#define EPSYNTH_EXPLORE_H

#include <epsynth/model.h>
#include <epsynth/synthesis.h>

/* {0} asks for the cut sets and counts of each contract, with every signal false. */
typedef struct {
    bool has_order; /* else every order for up to 24 faults, and 3 beyond */
    size_t order;
    size_t most_cut_sets; /* to list for each guarantee; 0 is 100,000 */
    bool has_hours;
    double hours;
    const char *signals;         /* those that are true, as a list of ids; may be NULL */
    const bn_protocol *protocol; /* to judge beside the best possible; may be NULL */
    bool buses;                  /* also each bus alone */
    bool assumptions;            /* also each contract's weakest assumption */
    bn_limits limits;
} eps_explore_options;

typedef struct {
    char *id;
    double share; /* the chance that this component has failed, given the loss */
} eps_share;

typedef struct {
    /* Any `tolerates` faults are survivable; -1 if the fault-free scenario is not. Unless it is exact it is
     * a lower bound. */
    long tolerates;
    bool tolerates_exact;
    BN_LIST(bn_scenario) cut_sets; /* smallest first, then in file order */
    long complete_to;              /* every cut set of this order or less is listed */
    bool complete;                 /* there are no others */
    bool cut_short;                /* a limit ended the list before the order that was asked for */
    char *survivable;              /* a decimal count; NULL if a limit was reached */
    /* With hours: the chance of a loss lies between these, which are equal if `survivable` is known. */
    double probability_low, probability_high;
    BN_LIST(eps_share) shares; /* largest first; only with an exact probability above 0 */
} eps_survival;

/* A contract's guarantee, or that one bus is powered. */
typedef struct {
    char *name;
    eps_survival best;
    eps_survival protocol; /* if one was given */

    /* Of a contract, with `assumptions`. These range over signals too, and are for a central controller. */
    char *weakest; /* an expression; NULL if it is too long or a limit was reached */
    bool compared; /* the four below are known */
    bool too_weak; /* the present assumption admits `lost`, which is not survivable */
    bn_scenario lost;
    bool too_strong; /* it excludes `spare`, which is survivable */
    bn_scenario spare;
} eps_finding;

typedef struct {
    size_t faults;
    char *scenarios; /* a decimal count */
    BN_LIST(eps_finding) contracts, buses;
} eps_exploration;

/* The model must be a diagram. BN_OK also where a limit leaves only bounds; the caller then owns *out.
 * options may be NULL. */
bn_status eps_explore(eps_exploration **out, eps_model *model, const eps_explore_options *options,
                      bn_messages *messages);
void eps_exploration_free(eps_exploration *exploration); /* accepts NULL */

typedef enum {
    EPS_FALLIBLE = 1,  /* components that can fail, contactors apart */
    EPS_STICKING = 2,  /* contactors that can stick */
    EPS_CONTACTORS = 4 /* all contactors */
} eps_selection;
/* Appends, in file order, the components in any of the selections, which are joined by |. `ids` gets them
 * as they are, and `spelt` as an eps_variation takes them. A network has none. */
void eps_model_select(bn_strings *ids, bn_strings *spelt, const eps_model *model, unsigned selections);

/* Appends a fault tree for each contract in the Open-PSA format, with every signal false. */
bn_status eps_export_openpsa(bn_text *out, eps_model *model, const bn_limits *limits, bn_messages *messages);

#endif
