/* Cut sets without BDDs, order by order. One solver proposes a scenario that no known setting survives and
 * that holds no known cut set. The other finds a setting for it, or shows that it is a cut set. */
#include "src/analyse/cuts.h"

#include "src/solve/sat.h"

typedef struct {
    bn_aig *aig;
    bn_lit formula;
    bn_lits faults, controls, scenario;
    bn_sat *proposer, *judge;
} search;

static void exclude_setting(search *s, bn_work *work)
{
    bn_substitution setting = {.aig = s->aig};
    BN_EACH (control, s->controls) bn_bind(&setting, *control, bn_constant(bn_sat_value(s->judge, *control)));
    bn_sat_require(s->proposer, bn_not(bn_substitute(&setting, s->formula)));
    work->other_steps += setting.image.count;
    bn_substitution_free(&setting);
}

static void record_cut(search *s, bn_cuts *cuts)
{
    bn_lits set = {0};
    BN_EACH (fault, s->scenario)
        if (!bn_negated(*fault)) BN_PUSH(set, *fault);
    bn_sat_require(s->proposer, bn_not(bn_all(s->aig, &set)));
    BN_PUSH(cuts->sets, set);
}

/* Whether the order was finished. All smaller cut sets must be known. */
static bool search_order(search *s, bn_cuts *cuts, size_t order, bn_work *work)
{
    bn_lit few = bn_atmost(s->aig, order, &s->faults);
    while (!bn_work_stopped(work)) {
        bn_answer answer = bn_sat_solve(s->proposer, &few, 1);
        if (answer != BN_YES) return answer == BN_NO;
        s->scenario.count = 0;
        BN_EACH (fault, s->faults)
            BN_PUSH(s->scenario, bn_not_if(*fault, !bn_sat_value(s->proposer, *fault)));
        answer = bn_sat_solve(s->judge, s->scenario.at, s->scenario.count);
        if (answer == BN_YES)
            exclude_setting(s, work);
        else if (answer == BN_NO && cuts->sets.count < cuts->most)
            record_cut(s, cuts);
        else
            break;
    }
    return false;
}

void bn_cuts_search(bn_cuts *cuts, bn_network *network, bn_lit formula, bn_work *work)
{
    cuts->unlisted = 0;
    cuts->attained = false;
    if (bn_work_stopped(work)) return;
    search s = {.aig = network->aig, .formula = formula};
    BN_EACH (variable, network->variables)
        if (variable->is_fault) BN_PUSH(s.faults, variable->lit);
    bn_network_list(network, BN_CONTROL, &s.controls);
    s.proposer = bn_sat_new(s.aig, work);
    s.judge = bn_sat_new(s.aig, work);
    bn_sat_require(s.proposer, network->domain);
    bn_sat_require(s.judge, formula);
    while (cuts->unlisted <= cuts->order && search_order(&s, cuts, cuts->unlisted, work)) {
        cuts->unlisted++;
        if (bn_sat_solve(s.proposer, NULL, 0) != BN_NO) continue;
        cuts->unlisted = SIZE_MAX;
        break;
    }
    bn_sat_free(s.proposer);
    bn_sat_free(s.judge);
    BN_RELEASE(s.faults);
    BN_RELEASE(s.controls);
    BN_RELEASE(s.scenario);
}
