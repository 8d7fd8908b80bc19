/* The electrical load analysis of a protocol, and the sizing of parts. Power is in W or VA. */
#ifndef EPSYNTH_LOADS_H
#define EPSYNTH_LOADS_H

#include <epsynth/simulation.h>

BN_BEGIN_PUBLIC

/* For how long a full battery lasts at what it carries. */
typedef struct {
    const char *id;
    double capacity; /* in Wh */
    double carries;  /* above 0 */
    const char *unit;
    double hours;
} eps_endurance;

/* One scenario, once the logic has settled from cold. Lists are in file order. */
typedef struct {
    const char *phase;                /* NULL if the diagram has none */
    bn_scenario scenario;             /* the faults, then the true signals and the phase */
    bool required;                    /* the safety rules are required in it */
    bool steady;                      /* if not, the logic oscillates, and the lists below are empty */
    BN_LIST(eps_loading) loads;       /* one for each rated part */
    BN_LIST(eps_endurance) endurance; /* of each battery that has a capacity and carries something */
    bn_strings shed;                  /* buses left dark, though some setting of the contactors powers them */
    bn_strings lost;                  /* and those that none does */
} eps_load_case;

/* Where an extreme is reached, among all scenarios in which the safety rules are required. */
typedef struct {
    bool exact;              /* else a limit was reached, and there may be a worse case than this */
    bn_scenario scenario;    /* with the fewest faults, unless a limit was reached */
    bn_string_lists earlier; /* the scenarios to pass through first; only logic with feedback needs any */
} eps_extreme;

typedef struct {
    eps_loading loading; /* at the highest share of the limit; it carries 0 if no case was found */
    eps_extreme where;
} eps_worst_loading;

typedef struct {
    eps_endurance endurance;
    eps_extreme where;
} eps_least_endurance;

typedef enum { EPS_LOADS_UNKNOWN, EPS_LOADS_FIT, EPS_LOADS_OVERLOAD } eps_loads_verdict;

typedef struct {
    eps_loads_verdict verdict;          /* on the scenarios in which the safety rules are required */
    BN_LIST(eps_worst_loading) worst;   /* one for each rated part, the highest share first */
    BN_LIST(eps_least_endurance) least; /* for each battery that has a capacity and can carry something */
    BN_LIST(eps_load_case) cases;       /* by phase, then by the number of faults */
    bool complete;                      /* else time ran out, and cases are missing */
    bool exact;                         /* every extreme is */
    bool feedback;                      /* the logic has it, so the extremes are over every history */
    bool oscillates;                    /* in some required scenario, whose loads are then not known */
} eps_load_analysis;

/* {0} asks for the cases of up to one fault. */
typedef struct {
    bool has_order;
    size_t order; /* the most faults in a case */
    bn_limits limits;
} eps_load_options;

/* The model must be a diagram, and options may be NULL. BN_ERR_INPUT if the cases would be too many. On BN_OK
 * the caller owns *out, which borrows the model and its ids. */
bn_status eps_loads_analyse(eps_load_analysis **out, eps_model *model, const bn_protocol *protocol,
                            const eps_load_options *options, bn_messages *messages);
void eps_load_analysis_free(eps_load_analysis *analysis);      /* accepts NULL */
const char *eps_loads_verdict_name(eps_loads_verdict verdict); /* "unknown", "fits" or "overloaded" */
double eps_loading_percent(const eps_loading *loading);        /* of its limit, to a tenth and rounded up */

/* Appends a row for each extreme, then one for each part in each case. */
void eps_load_analysis_write_csv(bn_text *out, const eps_load_analysis *analysis);

typedef struct {
    bn_strings ids;
    const char *unit; /* "W" or "VA"; static */
    /* Realizable: `rating` is the smallest that will do, to the thousandth. Unrealizable: none will. */
    bn_verdict verdict;
    double at_least; /* every rating below this is proved unrealizable */
    bool has_rating;
    double rating; /* is proved realizable; if the verdict is unknown, a smaller one may be too */
    /* The synthesis that fails just below the smallest rating, or the last to fail if no rating will do. It
     * gives the scenario and the conflict. NULL if the verdict is unknown, or the smallest rating is 0. */
    bn_result *refusal;
    double refused; /* the rating that it tried */
} eps_sizing;

/* The smallest rating, common to the parts in this list of ids, at which the contracts are realizable. Of the
 * options, which may be NULL, the method and the limits count. On BN_OK the caller owns *out. */
bn_status eps_size(eps_sizing **out, const eps_model *model, const char *ids,
                   const bn_synthesis_options *options, bn_messages *messages);
void eps_sizing_free(eps_sizing *sizing); /* accepts NULL */

BN_END_PUBLIC

#endif
