/* What a diagram can survive. A scenario is survivable if some commands meet a contract's guarantee and
 * the safety rules; the assumption plays no part. */
#ifndef EPSYNTH_EXPLORE_H
#define EPSYNTH_EXPLORE_H

#include <epsynth/model.h>
#include <epsynth/synthesis.h>

BN_BEGIN_PUBLIC

/* {0} asks for the cut sets and counts of each contract, with every signal false and in the first phase. */
typedef struct {
    bool has_order; /* else every order for up to 24 faults, and 3 beyond */
    size_t order;
    size_t most_cut_sets; /* to list for each guarantee; 0 is 100,000 */
    bool has_hours;
    double hours;                /* a latent fault has its exposure in place of these */
    const char *signals;         /* those that are true, as a list of ids; may be NULL */
    const bn_protocol *protocol; /* to judge, from cold, beside the best possible; may be NULL */
    bool buses;                  /* also each bus alone */
    bool assumptions;            /* also judge each contract's assumption, and find the weakest */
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
    BN_LIST(bn_scenario) cut_sets; /* single points of failure first: by size, then in file order */
    long complete_to;              /* every cut set of this order or less is listed */
    bool complete;                 /* there are no others */
    bool cut_short;                /* a limit ended the list before the order that was asked for */
    char *survivable;              /* a decimal count; NULL if a limit was reached */
    /* With hours: the chance of a loss lies between these, which are equal if `survivable` is known. */
    double probability_low, probability_high;
    BN_LIST(eps_share) shares; /* largest first; only with an exact probability above 0 */
} eps_survival;

typedef struct {
    bool has_chance; /* hours were given, and each of its faults has a rate */
    double chance;   /* that all its faults occur */
    bool latent;     /* it has several faults, and all of them, or all but one, have an exposure */
} eps_cut_risk;

typedef struct {
    /* The fraction of the chance of loss that would go if this component never failed. */
    double fussell_vesely;
    /* The chance of loss if it has failed, less that if it has not. Both are negative if its fault helps. */
    double birnbaum;
} eps_importance;

typedef enum { EPS_TARGET_UNKNOWN, EPS_TARGET_MET, EPS_TARGET_MISSED } eps_target_verdict;
const char *eps_target_verdict_name(eps_target_verdict verdict); /* "unknown", "met" or "missed" */

typedef struct {
    const char *severity; /* a constant, such as "hazardous"; NULL if there is no target */
    double per_hour;      /* the most that the chance of loss, divided by the hours, may be */
    eps_target_verdict verdict;
    bool single_point; /* it is catastrophic, and one fault or none loses it, which is a miss by itself */
    bool has_chance;   /* hours above 0 were given, and so the three below are known */
    double low, high;  /* the chance per hour lies between these; per_hour / high is the margin */
    bool exact;        /* they are equal: no rate is missing and no limit was reached */
} eps_target;

/* What an eps_survival means for safety. */
typedef struct {
    /* With hours: the components with no rate that are in a cut set of any order, or may be where a limit
     * hides that. They never fail in the figures, so if there are any the chance is a lower bound. */
    bn_strings rates_missing;
    BN_LIST(eps_cut_risk) cut_sets;     /* one for each of its cut sets */
    BN_LIST(eps_importance) importance; /* one for each of its shares */
    eps_target target;                  /* of a contract */
} eps_risk;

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
    bool weakest_in_lists; /* `weakest` is written so that an inoperative part drops out of it */

    /* Of a contract, with a protocol. These range over signals too. */
    bool protocol_judged; /* the two below are known */
    bool loses_assumed;   /* the assumption admits `assumed_loss`, which the protocol loses */
    bn_scenario assumed_loss;

    eps_risk best_risk, protocol_risk;
} eps_finding;

typedef struct {
    size_t faults;
    char *scenarios; /* a decimal count */
    BN_LIST(eps_finding) contracts, buses;
    bool feedback; /* the protocol has it, so a history may lead to other states than a cold start does */
    bn_strings signals; /* those that are true in the cut sets, counts and chances, the phase among them */
    bool has_signals;   /* the diagram has some, true or not */
} eps_exploration;

/* The model must be a diagram. BN_OK also where a limit leaves only bounds; the caller then owns *out.
 * options may be NULL. */
bn_status eps_explore(eps_exploration **out, eps_model *model, const eps_explore_options *options,
                      bn_messages *messages);
void eps_exploration_free(eps_exploration *exploration); /* accepts NULL */

typedef enum {
    EPS_FALLIBLE = 1,  /* components that can fail, contactors apart, and causes */
    EPS_STICKING = 2,  /* contactors that can stick */
    EPS_CONTACTORS = 4 /* all contactors */
} eps_selection;
/* Appends, in file order, the components in any of the selections, which are joined by |. `ids` gets them
 * as they are, and `spelt` as an eps_variation takes them. A network has none. */
void eps_model_select(bn_strings *ids, bn_strings *spelt, const eps_model *model, unsigned selections);
/* Appends the names of a diagram's contracts, in the order of an exploration. */
void eps_model_contracts(bn_strings *names, const eps_model *model);

/* Appends a fault tree for each contract in the Open-PSA format, with every signal false and in the first
 * phase. A tree whose chance is a lower bound has the attribute rates_missing. */
bn_status eps_export_openpsa(bn_text *out, eps_model *model, const bn_limits *limits, bn_messages *messages);

BN_END_PUBLIC

#endif
