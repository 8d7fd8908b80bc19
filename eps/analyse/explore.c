/* Each contract and each bus in turn, and the weakest assumptions. */
#include "eps/analyse/study.h"

#include "eps/encode/encode.h"
#include "src/analyse/clauses.h"
#include "src/minimise/minimise.h"
#include "src/model/logic.h"
#include "src/solve/sat.h"
#include "src/write/print.h"

#define CONTRACT_EFFORT 200000000
#define EFFORT_FOR_ALL_BUSES 100000000
#define MOST_PRINTED_NODES 20000
#define MOST_CLAUSES 200
#define LONGEST_ASSUMPTION 1000000 /* bytes */

/* Whether f holds anywhere; if so, spells a smallest such scenario. */
static bool find_example(bn_scenario *out, const eps_study *study, bn_bdd f)
{
    bn_cuts cuts = {.order = SIZE_MAX, .most = 1};
    bn_cuts_list(&cuts, study->bdds, f);
    BN_EACH (set, cuts.sets) bn_spell_scenario(study->network, set, out);
    bn_cuts_free(&cuts);
    return f != BN_BDD_FALSE;
}

static void judge_assumption(eps_finding *finding, eps_study *study, size_t contract)
{
    bn_network *network = study->network;
    bn_bdd survivable = eps_study_survivable(study, eps_study_guarantee(study, contract), NULL);
    bn_bdds *bdds = study->bdds;
    bn_bdd domain = bn_bdd_of(bdds, network->domain);
    bn_bdd assumed = bn_bdd_of(bdds, network->contracts.at[contract].assumption);
    bn_bdd lost = bn_bdd_and(bdds, domain, bn_bdd_and_not(bdds, assumed, survivable));
    bn_bdd spare = bn_bdd_and(bdds, domain, bn_bdd_and_not(bdds, survivable, assumed));
    if (bn_bdd_failed(bdds)) return;
    finding->compared = true;
    finding->too_weak = find_example(&finding->lost, study, lost);
    finding->too_strong = find_example(&finding->spare, study, spare);
    if (bn_bdd_size(bdds, &survivable, 1) > MOST_PRINTED_NODES) return;
    bn_lits inputs = {0};
    bn_network_list(network, BN_EXTERNAL, &inputs);
    bn_lit weakest = bn_clauses(bdds, survivable, domain, &inputs, MOST_CLAUSES);
    BN_RELEASE(inputs);
    if (weakest == BN_NONE && !bn_bdd_failed(bdds)) bn_minimise(bdds, &survivable, 1, domain, &weakest);
    if (weakest != BN_NONE) finding->weakest = bn_print_formula(network, weakest, LONGEST_ASSUMPTION);
}

static bn_status close_loop(bn_substitution *loop, eps_study *study, bn_messages *messages)
{
    bn_network *network = study->network;
    bn_logic *logic = NULL;
    bn_status status = bn_logic_bind(&logic, network, study->options.protocol, true, messages);
    if (status != BN_OK) return status;
    bn_lits steady = {0};
    bn_logic_close(logic, loop, &steady);
    bn_lit restless = bn_and(network->aig, network->domain, bn_not(bn_all(network->aig, &steady)));
    if (bn_satisfiable(network->aig, restless, NULL, &study->work) == BN_YES)
        bn_warn(
            messages, (bn_place){study->options.protocol->file, 0},
            "in some scenarios the protocol is not steady, and its first commands are judged; run verify");
    BN_RELEASE(steady);
    bn_logic_free(logic);
    return BN_OK;
}

static eps_finding examine(eps_study *study, const char *name, bn_lit guarantee, bn_substitution *loop,
                           uint64_t effort)
{
    eps_finding finding = {.name = bn_copy(name)};
    eps_survival_find(&finding.best, study, guarantee, NULL, effort);
    if (study->options.protocol) eps_survival_find(&finding.protocol, study, guarantee, loop, effort);
    return finding;
}

static void examine_buses(eps_exploration *exploration, eps_study *study, bn_substitution *loop)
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
    bn_substitution loop = {0};
    *out = NULL;
    bn_status status = eps_study_begin(&study, model, options, messages);
    if (status == BN_OK && study.options.protocol) status = close_loop(&loop, &study, messages);
    if (status != BN_OK) goto done;
    if (study.options.has_hours) eps_study_warn_of_rates(&study, messages);

    eps_exploration *exploration = *out = BN_NEW(eps_exploration, 1);
    exploration->faults = study.faults;
    exploration->scenarios = bn_count_scenarios(&study.hazards);
    for (size_t i = 0; i < study.network->contracts.count; i++) {
        eps_finding finding = examine(&study, study.network->contracts.at[i].name,
                                      eps_study_guarantee(&study, i), &loop, CONTRACT_EFFORT);
        if (study.options.assumptions && finding.best.survivable) judge_assumption(&finding, &study, i);
        BN_PUSH(exploration->contracts, finding);
    }
    if (study.options.buses) examine_buses(exploration, &study, &loop);
done:
    bn_substitution_free(&loop);
    eps_study_end(&study);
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
