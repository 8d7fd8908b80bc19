/* One row of a sweep: the short answer for one variation of a model. */
#ifndef EPSYNTH_SWEEP_H
#define EPSYNTH_SWEEP_H

#include <epsynth/explore.h>

BN_BEGIN_PUBLIC

typedef struct {
    bn_verdict verdict;
    bn_verdict central; /* whether one controller that reads everything would do */
    bool vacuous;       /* no scenario meets some contract's assumption */
    bool has_counterexample;
    bn_scenario counterexample;   /* that no setting survives */
    const char *note;             /* a constant phrase that qualifies the verdict; may be NULL */
    eps_exploration *exploration; /* if one was asked for; the row owns it */
} eps_sweep_row;

/* Synthesises for a varied copy of the model, and then centrally if that leaves `central` open. Goals and
 * further readings never alter a verdict, so it skips them. The timeout covers all of this. options may be
 * NULL. BN_OK for any verdict, and the caller then owns *out. */
bn_status eps_sweep_row_find(eps_sweep_row **out, const eps_model *model, const eps_variation *variation,
                             const bn_synthesis_options *options, bn_messages *messages);
/* The same, and then explores the varied copy, unless `explore` is NULL. That gets the time that is left, in
 * place of its own limits. */
bn_status eps_sweep_row_explore(eps_sweep_row **out, const eps_model *model, const eps_variation *variation,
                                const bn_synthesis_options *options, const eps_explore_options *explore,
                                bn_messages *messages);
/* The verdict's name, but "vacuous" for a vacuous yes, which would be taken for a real one. */
const char *eps_sweep_row_verdict_name(const eps_sweep_row *row);
void eps_sweep_row_free(eps_sweep_row *row); /* accepts NULL */

BN_END_PUBLIC

#endif
