#include "eps/analyse/study.h"

#include "eps/encode/encode.h"
#include "eps/model/model.h"
#include "src/analyse/variables.h"

#include <math.h>

#define MAX_NODES 8000000
#define MOST_FAILURES 3 /* each costs seconds, so after these no more BDDs are tried */
#define ALL_ORDERS_UP_TO 24
#define DEFAULT_ORDER 3
#define DEFAULT_CUT_SETS 100000

/* The faults of one part follow each other in the table, and make one hazard. */
static void find_hazards(eps_study *study)
{
    const eps_events *events = study->diagram->events;
    study->faults = events->faults;
    for (uint32_t i = 0; i < events->faults; i++) {
        const eps_event *fault = &events->rows.at[i];
        double expected = fault->rate.value *
                          eps_hours_at_risk(&study->diagram->parts.at[fault->owner], study->options.hours);
        if (!i || events->rows.at[i - 1].owner != fault->owner)
            BN_PUSH(study->hazards,
                    {.owner = fault->owner, .sound = exp(-expected), .fails = -expm1(-expected)});
        bn_hazard *hazard = &BN_LAST(study->hazards);
        hazard->ways[hazard->way_count++] = eps_encoded_event(study->network, i);
        bn_map_put(&study->hazard_of, eps_encoded_event(study->network, i),
                   (uint32_t)study->hazards.count - 1);
    }
}

static bn_status set_signals(eps_study *study, bn_messages *messages)
{
    const eps_events *events = study->diagram->events;
    eps_event_set given = {0};
    bn_status status = study->options.signals
                           ? eps_scenario_read_ids(&given, events, EPS_MODE_SIGNAL, study->options.signals,
                                                   (bn_place){"options.signals", 0}, messages)
                           : BN_OK;
    if (status == BN_OK)
        status = eps_scenario_complete(&given, events, (bn_place){"options.signals", 0}, messages);
    for (uint32_t i = (uint32_t)events->faults; i < events->inputs; i++)
        BN_PUSH(study->signals,
                bn_not_if(eps_encoded_event(study->network, i), !bn_indices_contain(&given, i)));
    BN_RELEASE(given);
    return status;
}

bn_status eps_study_begin(eps_study *study, eps_model *model, const eps_explore_options *options,
                          bn_messages *messages)
{
    *study = (eps_study){.diagram = model->diagram};
    if (options) study->options = *options;
    eps_explore_options *chosen = &study->options;
    bn_work_start(&study->work, &chosen->limits);
    study->work.activity = "exploring failures";
    if (!model->diagram)
        return bn_error(messages, (bn_place){model->network->file, 0},
                        "a Boolean network has no faults to explore; give a diagram or a netlist");
    if (!(chosen->hours >= 0) || isinf(chosen->hours))
        return bn_error(messages, (bn_place){"", 0}, "the hours must be a finite number, 0 or more");
    study->network = bn_network_working_copy(model->network);
    find_hazards(study);
    if (!chosen->has_order) chosen->order = study->faults <= ALL_ORDERS_UP_TO ? study->faults : DEFAULT_ORDER;
    if (chosen->order > study->faults) chosen->order = study->faults;
    if (!chosen->most_cut_sets) chosen->most_cut_sets = DEFAULT_CUT_SETS;
    study->safety = bn_network_flatten(study->network, bn_rules_all(study->network, &study->network->safety));
    return set_signals(study, messages);
}

void eps_study_end(eps_study *study, bn_messages *messages)
{
    if (study->work.host_has_buddy)
        bn_warn(messages, (bn_place){study->diagram->file, 0}, "%s", BN_HOST_HAS_BUDDY_NOTE);
    bn_projector_close(&study->projector);
    bn_map_free(&study->hazard_of);
    BN_RELEASE(study->order);
    bn_network_free(study->network);
    BN_RELEASE(study->hazards);
    BN_RELEASE(study->signals);
}

void eps_study_spell_signals(const eps_study *study, bn_strings *out)
{
    BN_EACH (signal, study->signals)
        if (!bn_negated(*signal)) BN_PUSH(*out, bn_spell_fact(study->network, *signal));
}

void eps_study_warn_of_rates(const eps_study *study, bn_messages *messages)
{
    bn_text ids = {0};
    BN_EACH (hazard, study->hazards) {
        const eps_part *part = &study->diagram->parts.at[hazard->owner];
        if (part->rate.given) continue;
        if (ids.count) bn_text_add(&ids, ", ");
        bn_text_add_id(&ids, part->id);
    }
    if (ids.count)
        bn_warn(messages, (bn_place){study->diagram->file, 0},
                "these have no failure-rate and are taken as never failing: %s", ids.at);
    bn_text_free(&ids);
}

bn_lit eps_study_guarantee(eps_study *study, size_t contract)
{
    bn_network *network = study->network;
    return bn_network_flatten(network, bn_rules_all(network, &network->contracts.at[contract].guarantees));
}

bn_lit eps_study_met(eps_study *study, bn_lit guarantee, eps_loop *loop)
{
    bn_aig *aig = study->network->aig;
    return bn_and(aig, loop->settles, bn_substitute(&loop->commands, bn_and(aig, study->safety, guarantee)));
}

static void find_order(eps_study *study)
{
    bn_lit everything = study->safety;
    for (size_t i = 0; i < study->network->contracts.count; i++)
        everything = bn_and(study->network->aig, everything, eps_study_guarantee(study, i));
    bn_order_for_analysis(&study->order, study->network, everything);
}

/* A session with no results in it. It is a failed one if no more are to be tried. */
static bn_bdds *clear_session(eps_study *study)
{
    bn_projector *projector = &study->projector;
    if (projector->bdds && bn_bdd_failed(projector->bdds)) {
        if (study->work.timed_out || ++study->failures >= MOST_FAILURES) return projector->bdds;
        bn_projector_close(projector);
    }
    if (!projector->bdds) {
        if (!study->order.count) find_order(study);
        bn_projector_open(projector, study->network, &study->order, study->safety, MAX_NODES, &study->work);
        if (bn_bdd_failed(projector->bdds)) study->failures = MOST_FAILURES;
        study->projected = BN_NONE;
        study->projection = BN_BDD_FALSE;
    }
    bn_bdd_release(projector->bdds, 0, &study->projection, 1);
    return projector->bdds;
}

/* The signals are fixed before the controls go, so that they cost nothing. */
static bn_bdd survivable_as_given(eps_study *study, bn_lit guarantee)
{
    bn_bdds *bdds = clear_session(study);
    if (study->projected != guarantee)
        study->projection =
            bn_project_controls(&study->projector, guarantee, bn_bdd_cube(bdds, &study->signals));
    study->projected = guarantee;
    return study->projection;
}

bn_bdd eps_study_survivable(eps_study *study, bn_lit guarantee)
{
    if (!study->signals.count) return survivable_as_given(study, guarantee);
    clear_session(study);
    return bn_project_controls(&study->projector, guarantee, BN_BDD_TRUE);
}

bn_lit eps_study_fix_signals(const eps_study *study, bn_lit formula)
{
    bn_substitution signals = {.aig = study->network->aig};
    BN_EACH (signal, study->signals) bn_bind(&signals, *signal, BN_TRUE);
    if (study->signals.count) formula = bn_substitute(&signals, formula);
    bn_substitution_free(&signals);
    return formula;
}

bn_bdd eps_study_lost(eps_study *study, bn_lit guarantee, eps_loop *loop)
{
    if (loop)
        return bn_bdd_of(clear_session(study),
                         bn_not(eps_study_fix_signals(study, eps_study_met(study, guarantee, loop))));
    bn_bdd survivable = survivable_as_given(study, guarantee);
    return bn_bdd_not(study->projector.bdds, survivable);
}
