/* How a contract's own assumption stands to the survivable scenarios, and to a protocol. */
#include "eps/analyse/study.h"

#include "src/prove/scenario.h"

#define PROTOCOL_EFFORT 200000000
#define TIE_EFFORT 10000000

/* Whether f holds anywhere; if so, spells a smallest such scenario. */
static bool find_example(bn_scenario *out, const eps_study *study, bn_bdd f)
{
    bn_cuts cuts = {.order = SIZE_MAX, .most = 1};
    bn_cuts_list(&cuts, study->projector.bdds, f);
    BN_EACH (set, cuts.sets) bn_spell_scenario(study->network, set, out);
    bn_cuts_free(&cuts);
    return f != BN_BDD_FALSE;
}

void eps_assumption_compare(eps_finding *finding, eps_study *study, size_t contract)
{
    bn_network *network = study->network;
    bn_bdd survivable = eps_study_survivable(study, eps_study_guarantee(study, contract));
    bn_bdds *bdds = study->projector.bdds;
    bn_bdd domain = bn_bdd_of(bdds, network->domain);
    bn_bdd assumed = bn_bdd_of(bdds, network->contracts.at[contract].assumption);
    bn_bdd lost = bn_bdd_and(bdds, domain, bn_bdd_and_not(bdds, assumed, survivable));
    bn_bdd spare = bn_bdd_and(bdds, domain, bn_bdd_and_not(bdds, survivable, assumed));
    if (bn_bdd_failed(bdds)) return;
    finding->compared = true;
    finding->too_weak = find_example(&finding->lost, study, lost);
    finding->too_strong = find_example(&finding->spare, study, spare);
    eps_weakest_write(finding, study, survivable, domain);
}

static bn_lit assumed_scenarios(const bn_network *network, const bn_contract *contract)
{
    return bn_and(network->aig, network->domain, contract->assumption);
}

void eps_assumption_judge_protocol(eps_finding *finding, eps_study *study, size_t contract, eps_loop *loop)
{
    if (loop->settles == BN_NONE || bn_work_stopped(&study->work)) return;
    bn_network *network = study->network;
    bn_lit met = eps_study_met(study, eps_study_guarantee(study, contract), loop);
    bn_lit lost =
        bn_and(network->aig, assumed_scenarios(network, &network->contracts.at[contract]), bn_not(met));
    bn_lits scenario = {0};
    uint64_t budget_end = bn_work_allow(&study->work, PROTOCOL_EFFORT);
    bn_answer answer = bn_find_smallest(network, lost, &scenario, &study->work);
    study->work.budget_end = budget_end;
    finding->protocol_judged = answer != BN_UNDECIDED;
    finding->loses_assumed = answer == BN_YES;
    bn_spell_scenario(network, &scenario, &finding->assumed_loss);
    BN_RELEASE(scenario);
}

/* There is a tie if two scenarios are assumed, and the faults of one with the signals of the other are not.
 * The tied signals are a minimal set on which any two such scenarios differ. */
static void spell_tied_signals(bn_text *out, eps_study *study, bn_lit assumed)
{
    bn_aig *aig = study->network->aig;
    bn_substitution other = {.aig = aig}, mixed = {.aig = aig};
    bn_lits variables = {0}, agreements = {0};
    bn_map signal_of = {0};
    bn_support(aig, &assumed, 1, &variables);
    bn_indices_sort_unique(&variables);
    BN_EACH (variable, variables) {
        bn_lit copy = bn_variable(aig, BN_NONE);
        bn_bind(&other, *variable, copy);
        if (bn_var_of(study->network, *variable)->is_fault) continue;
        bn_bind(&mixed, *variable, copy);
        BN_PUSH(agreements, bn_iff(aig, *variable, copy));
        bn_map_put(&signal_of, BN_LAST(agreements), *variable);
    }
    bn_sat *sat = bn_sat_new(aig, &study->work);
    bn_sat_require(sat, assumed);
    bn_sat_require(sat, bn_substitute(&other, assumed));
    bn_sat_require(sat, bn_not(bn_substitute(&mixed, assumed)));
    if (bn_sat_solve(sat, NULL, 0) == BN_YES) {
        bn_sat_minimise_core(sat, NULL, &agreements);
        BN_EACH (agreement, agreements) {
            if (out->count) bn_text_add(out, ", ");
            bn_text_add_spelling(out, study->network, bn_map_get(&signal_of, *agreement));
        }
    }
    bn_sat_free(sat);
    bn_substitution_free(&other);
    bn_substitution_free(&mixed);
    bn_map_free(&signal_of);
    BN_RELEASE(variables);
    BN_RELEASE(agreements);
}

void eps_assumptions_warn_of_ties(eps_study *study, bn_messages *messages)
{
    if (!study->signals.count) return;
    BN_EACH (contract, study->network->contracts) {
        if (bn_work_stopped(&study->work)) return;
        bn_text tied = {0};
        uint64_t budget_end = bn_work_allow(&study->work, TIE_EFFORT);
        spell_tied_signals(&tied, study, assumed_scenarios(study->network, contract));
        study->work.budget_end = budget_end;
        if (tied.count)
            bn_warn(
                messages, (bn_place){study->network->file, contract->line},
                "the assumption of '%s' ties %s to faults, and cut sets, counts and chances ignore the tie: "
                "in them a signal keeps one value whatever fails",
                contract->name, tied.at);
        bn_text_free(&tied);
    }
}
