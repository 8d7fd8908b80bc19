/* What the analyses of one diagram share: its faults and their chances, and a BDD session. */
#ifndef EPS_STUDY_H
#define EPS_STUDY_H

#include "eps/model/events.h"
#include "src/analyse/cuts.h"
#include "src/analyse/measure.h"
#include <epsynth/explore.h>

typedef struct {
    const eps_diagram *diagram;
    bn_network *network;
    eps_explore_options options; /* with the defaults filled in */
    bn_work work;
    bn_hazards hazards; /* each owned by a part; stuck open comes before stuck closed */
    size_t faults;
    bn_lits signals; /* a true literal for each */
    bn_lit safety;   /* flattened */
    bn_bdds *bdds;
    bn_bdd safe;
    unsigned failures; /* of BDD sessions */
} eps_study;

/* A protocol's commands once it has settled from cold. */
typedef struct {
    bn_substitution commands;
    bn_lit settles; /* the scenarios in which it does; BN_NONE if a limit hid that */
} eps_loop;

static inline const eps_event *eps_study_event(const eps_study *study, bn_lit fault)
{
    return &study->diagram->events->rows.at[bn_tag(study->network->aig, fault)];
}

/* End the study whatever this returns. */
bn_status eps_study_begin(eps_study *study, eps_model *model, const eps_explore_options *options,
                          bn_messages *messages);
void eps_study_end(eps_study *study, bn_messages *messages);
void eps_study_warn_of_rates(const eps_study *study, bn_messages *messages);

/* Over faults and signals: the loop settles, and meets a flattened guarantee and the safety rules. */
bn_lit eps_study_met(eps_study *study, bn_lit guarantee, eps_loop *loop);
/* Over faults and signals: where a flattened guarantee and the safety rules can be met, or are met by the
 * closed loop if there is one. It ends the life of earlier results. Test bn_bdd_failed afterwards. */
bn_bdd eps_study_survivable(eps_study *study, bn_lit guarantee, eps_loop *loop);
/* Over faults: the opposite, with the signals as given. */
bn_bdd eps_study_lost(eps_study *study, bn_bdd survivable);
bn_lit eps_study_guarantee(eps_study *study, size_t contract); /* flattened */

/* assumption.c */
void eps_assumption_compare(eps_finding *finding, eps_study *study, size_t contract); /* with the weakest */
void eps_assumption_judge_protocol(eps_finding *finding, eps_study *study, size_t contract, eps_loop *loop);
void eps_assumptions_warn_of_ties(eps_study *study, bn_messages *messages);

/* weakest.c. Writes the finding's weakest assumption, given the survivable scenarios. */
void eps_weakest_write(eps_finding *finding, eps_study *study, bn_bdd survivable, bn_bdd domain);

/* survival.c. `effort` bounds the search that takes over if the BDDs do not fit. */
void eps_survival_find(eps_survival *out, eps_study *study, bn_lit guarantee, eps_loop *loop,
                       uint64_t effort);
void eps_survival_free(eps_survival *survival);

#endif
