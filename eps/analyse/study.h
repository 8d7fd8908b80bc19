/* What the analyses of one diagram share: its faults and their chances, and a BDD session. */
#ifndef EPS_STUDY_H
#define EPS_STUDY_H

#include "eps/model/events.h"
#include "src/analyse/cuts.h"
#include "src/analyse/measure.h"
#include "src/analyse/project.h"
#include <epsynth/explore.h>

typedef struct {
    const eps_diagram *diagram;
    bn_network *network;
    eps_explore_options options; /* with the defaults filled in */
    bn_work work;
    bn_hazards hazards; /* each owned by a part; stuck open comes before stuck closed */
    bn_map hazard_of;   /* by the literal of a fault */
    size_t faults;
    bn_lits signals;        /* a true literal for each */
    bn_lit safety;          /* flattened */
    bn_lits order;          /* of the BDDs, found when first needed */
    bn_projector projector; /* it holds the BDD session */
    bn_lit projected;       /* the last guarantee, or BN_NONE */
    bn_bdd projection;      /* of that one, with the signals as given */
    unsigned failures;      /* of BDD sessions */
} eps_study;

/* A protocol's commands once it has settled from cold. */
typedef struct {
    bn_substitution commands;
    bn_lit settles; /* the scenarios in which it does; BN_NONE if a limit hid that */
    bool feedback;
} eps_loop;

static inline const eps_event *eps_study_event(const eps_study *study, bn_lit fault)
{
    return &study->diagram->events->rows.at[bn_tag(study->network->aig, fault)];
}

static inline const bn_hazard *eps_study_hazard(const eps_study *study, bn_lit fault)
{
    return &study->hazards.at[bn_map_get(&study->hazard_of, fault)];
}

static inline bool eps_is_latent(const eps_part *part)
{
    return part->exposure.unit;
}

/* For how long the part can have failed unseen, by the end of a flight of these hours. */
static inline double eps_hours_at_risk(const eps_part *part, double hours)
{
    return eps_is_latent(part) ? eps_in_base_units(part->exposure) : hours;
}

/* End the study whatever this returns. */
bn_status eps_study_begin(eps_study *study, eps_model *model, const eps_explore_options *options,
                          bn_messages *messages);
void eps_study_end(eps_study *study, bn_messages *messages);
void eps_study_spell_signals(const eps_study *study, bn_strings *out); /* appends the true ones */
void eps_study_warn_of_rates(const eps_study *study, bn_messages *messages);

/* Over faults and signals: the loop settles, and meets a flattened guarantee and the safety rules. */
bn_lit eps_study_met(eps_study *study, bn_lit guarantee, eps_loop *loop);
/* Each of the next two ends the life of earlier results. Test bn_bdd_failed afterwards. */
/* Over faults and signals: where a flattened guarantee and the safety rules can be met. */
bn_bdd eps_study_survivable(eps_study *study, bn_lit guarantee);
/* Over faults, with the signals as given: where they cannot, or if there is a loop, where it does not. */
bn_bdd eps_study_lost(eps_study *study, bn_lit guarantee, eps_loop *loop);
bn_lit eps_study_fix_signals(const eps_study *study, bn_lit formula); /* as they are given */
bn_lit eps_study_guarantee(eps_study *study, size_t contract);        /* flattened */

/* loop.c. For the protocol in the options. Free the commands whatever this returns. */
bn_status eps_loop_close(eps_loop *loop, eps_study *study, bn_messages *messages);

/* assumption.c */
void eps_assumption_compare(eps_finding *finding, eps_study *study, size_t contract); /* with the weakest */
void eps_assumption_judge_protocol(eps_finding *finding, eps_study *study, size_t contract, eps_loop *loop);
void eps_assumptions_warn_of_ties(eps_study *study, bn_messages *messages);

/* weakest.c. Writes the finding's weakest assumption, given the survivable scenarios. */
void eps_weakest_write(eps_finding *finding, eps_study *study, bn_bdd survivable, bn_bdd domain);

/* survival.c. `effort` bounds the search that takes over if the BDDs do not fit. */
void eps_survival_find(eps_survival *out, eps_risk *risk, eps_study *study, bn_lit guarantee, eps_loop *loop,
                       uint64_t effort);
void eps_survival_free(eps_survival *survival, eps_risk *risk);

/* target.c */
const char *eps_severity_name(eps_severity severity); /* NULL for none */
void eps_target_judge(eps_risk *risk, const eps_survival *survival, eps_severity severity,
                      const eps_explore_options *options);

#endif
