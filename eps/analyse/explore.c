/* Each contract and each bus in turn. */
#include "eps/analyse/study.h"

#include "eps/encode/encode.h"
#include "src/model/loop.h"
#include "src/prove/scenario.h"

#define CONTRACT_EFFORT 200000000
#define EFFORT_FOR_ALL_BUSES 100000000
#define SETTLING_EFFORT 200000000

static void warn_of_oscillation(eps_study *study, bn_lit settles, bn_messages *messages)
{
    bn_network *network = study->network;
    bn_lit oscillates = bn_and(network->aig, network->domain, bn_not(settles));
    bn_lits smallest = {0};
    if (bn_find_smallest(network, oscillates, &smallest, &study->work) == BN_YES) {
        bn_text example = {0};
        bn_indices_sort_unique(&smallest);
        BN_EACH (variable, smallest) {
            if (example.count) bn_text_add(&example, ", ");
            bn_text_add_spelling(&example, network, *variable);
        }
        bn_warn(messages, (bn_place){study->options.protocol->file, 0},
                "the protocol is not steady: from cold it oscillates with %s; every scenario in which it "
                "oscillates counts as lost",
                example.count ? example.at : "no fault");
        bn_text_free(&example);
    }
    BN_RELEASE(smallest);
}

static bn_status close_loop(eps_loop *loop, bool *feedback, eps_study *study, bn_messages *messages)
{
    bn_logic *logic = NULL;
    bn_status status = bn_logic_bind(&logic, study->network, study->options.protocol, true, messages);
    if (status != BN_OK) return status;
    uint64_t budget_end = bn_work_allow(&study->work, SETTLING_EFFORT);
    *feedback = bn_logic_has_feedback(logic);
    loop->settles = bn_loop_settle_from_cold(logic, &loop->commands, &study->work);
    if (loop->settles == BN_NONE)
        bn_warn(messages, (bn_place){study->options.protocol->file, 0},
                "a limit was reached before the protocol was seen to settle, so its results are unknown");
    else if (*feedback)
        warn_of_oscillation(study, loop->settles, messages);
    study->work.budget_end = budget_end;
    bn_logic_free(logic);
    return BN_OK;
}

static eps_finding examine(eps_study *study, const char *name, bn_lit guarantee, eps_loop *loop,
                           uint64_t effort)
{
    eps_finding finding = {.name = bn_copy(name)};
    eps_survival_find(&finding.best, study, guarantee, NULL, effort);
    if (study->options.protocol) eps_survival_find(&finding.protocol, study, guarantee, loop, effort);
    return finding;
}

static void examine_buses(eps_exploration *exploration, eps_study *study, eps_loop *loop)
{
    bn_indices buses = {0};
    for (uint32_t i = 0; i < study->diagram->parts.count; i++)
        if (study->diagram->parts.at[i].kind == EPS_BUS) BN_PUSH(buses, i);
    for (size_t i = 0; i < buses.count; i++) {
        bn_lit powered =
            eps_encoded_atom(study->network, (eps_atom){.kind = EPS_POWERED, .subject = buses.at[i]});
        BN_PUSH(exploration->buses, examine(study, study->diagram->parts.at[buses.at[i]].id,
                                            bn_network_flatten(study->network, powered), loop,
                                            EFFORT_FOR_ALL_BUSES / buses.count));
    }
    BN_RELEASE(buses);
}

bn_status eps_explore(eps_exploration **out, eps_model *model, const eps_explore_options *options,
                      bn_messages *messages)
{
    eps_study study;
    eps_loop loop = {0};
    bool feedback = false;
    *out = NULL;
    bn_status status = eps_study_begin(&study, model, options, messages);
    if (status == BN_OK && study.options.protocol) status = close_loop(&loop, &feedback, &study, messages);
    if (status != BN_OK) goto done;
    if (study.options.has_hours) eps_study_warn_of_rates(&study, messages);
    if (study.options.assumptions) eps_assumptions_warn_of_ties(&study, messages);

    eps_exploration *exploration = *out = BN_NEW(eps_exploration, 1);
    exploration->feedback = feedback;
    exploration->faults = study.faults;
    exploration->scenarios = bn_count_scenarios(&study.hazards);
    for (size_t i = 0; i < study.network->contracts.count; i++) {
        eps_finding finding = examine(&study, study.network->contracts.at[i].name,
                                      eps_study_guarantee(&study, i), &loop, CONTRACT_EFFORT);
        if (study.options.assumptions && finding.best.survivable) eps_assumption_compare(&finding, &study, i);
        if (study.options.protocol) eps_assumption_judge_protocol(&finding, &study, i, &loop);
        BN_PUSH(exploration->contracts, finding);
    }
    if (study.options.buses) examine_buses(exploration, &study, &loop);
done:
    bn_substitution_free(&loop.commands);
    eps_study_end(&study, messages);
    return status;
}

static void free_finding(eps_finding *finding)
{
    free(finding->name);
    eps_survival_free(&finding->best);
    eps_survival_free(&finding->protocol);
    free(finding->weakest);
    bn_strings_free(&finding->lost);
    bn_strings_free(&finding->spare);
    bn_strings_free(&finding->assumed_loss);
}

void eps_exploration_free(eps_exploration *exploration)
{
    if (!exploration) return;
    BN_EACH (finding, exploration->contracts) free_finding(finding);
    BN_EACH (finding, exploration->buses) free_finding(finding);
    BN_RELEASE(exploration->contracts);
    BN_RELEASE(exploration->buses);
    free(exploration->scenarios);
    free(exploration);
}
