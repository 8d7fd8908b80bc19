/* Each contract and each bus in turn. */
#include "eps/analyse/study.h"

#include "eps/encode/encode.h"

#define CONTRACT_EFFORT 200000000
#define EFFORT_FOR_ALL_BUSES 100000000

static eps_finding examine(eps_study *study, const char *name, bn_lit guarantee, eps_loop *loop,
                           uint64_t effort)
{
    eps_finding finding = {.name = bn_copy(name)};
    eps_survival_find(&finding.best, &finding.best_risk, study, guarantee, NULL, effort);
    if (study->options.protocol)
        eps_survival_find(&finding.protocol, &finding.protocol_risk, study, guarantee, loop, effort);
    return finding;
}

static eps_finding examine_contract(eps_study *study, size_t index, eps_loop *loop)
{
    const eps_contract *contract = &study->diagram->contracts.at[index];
    eps_finding finding =
        examine(study, contract->name, eps_study_guarantee(study, index), loop, CONTRACT_EFFORT);
    eps_target_judge(&finding.best_risk, &finding.best, contract->severity, &study->options);
    if (study->options.assumptions && finding.best.survivable) eps_assumption_compare(&finding, study, index);
    if (!study->options.protocol) return finding;
    eps_target_judge(&finding.protocol_risk, &finding.protocol, contract->severity, &study->options);
    eps_assumption_judge_protocol(&finding, study, index, loop);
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
    *out = NULL;
    bn_status status = eps_study_begin(&study, model, options, messages);
    if (status == BN_OK && study.options.protocol) status = eps_loop_close(&loop, &study, messages);
    if (status != BN_OK) goto done;
    if (study.options.has_hours) eps_study_warn_of_rates(&study, messages);
    if (study.options.assumptions) eps_assumptions_warn_of_ties(&study, messages);

    eps_exploration *exploration = *out = BN_NEW(eps_exploration, 1);
    exploration->feedback = loop.feedback;
    exploration->has_signals = study.signals.count;
    eps_study_spell_signals(&study, &exploration->signals);
    exploration->faults = study.faults;
    exploration->scenarios = bn_count_scenarios(&study.hazards);
    for (size_t i = 0; i < study.network->contracts.count; i++)
        BN_PUSH(exploration->contracts, examine_contract(&study, i, &loop));
    if (study.options.buses) examine_buses(exploration, &study, &loop);
done:
    bn_substitution_free(&loop.commands);
    eps_study_end(&study, messages);
    return status;
}

static void free_finding(eps_finding *finding)
{
    free(finding->name);
    eps_survival_free(&finding->best, &finding->best_risk);
    eps_survival_free(&finding->protocol, &finding->protocol_risk);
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
    bn_strings_free(&exploration->signals);
    free(exploration->scenarios);
    free(exploration);
}
