#include "src/synth/problem/probes.h"

#define LISTING_BUDGET 300000
#define ALL_SETTINGS_UP_TO 4 /* signals, the inputs that are not faults; with more, each is tried alone */

void bn_scenarios_free(bn_scenarios *scenarios)
{
    BN_EACH (scenario, *scenarios) BN_RELEASE(*scenario);
    BN_RELEASE(*scenarios);
}

static void list_singles(const bn_network *network, const bn_lits *externals, bn_scenarios *out)
{
    bn_lits faults = {0}, others = {0};
    BN_EACH (lit, *externals) {
        bn_lits *into = bn_var_of(network, *lit)->is_fault ? &faults : &others;
        if (!bn_indices_contain(&network->modes, *lit)) BN_PUSH(*into, *lit);
    }
    bool every = others.count <= ALL_SETTINGS_UP_TO;
    size_t settings = every ? (size_t)1 << others.count : others.count + 1;
    size_t modes = network->modes.count ? network->modes.count : 1;
    for (size_t fault = 0; fault <= faults.count; fault++)
        for (size_t setting = 0; setting < settings * modes; setting++) {
            bn_lits scenario = {0};
            if (fault) BN_PUSH(scenario, faults.at[fault - 1]);
            for (size_t i = 0; i < others.count; i++)
                if (every ? (setting / modes >> i & 1) != 0 : setting / modes == i + 1)
                    BN_PUSH(scenario, others.at[i]);
            if (network->modes.count) BN_PUSH(scenario, network->modes.at[setting % modes]);
            BN_PUSH(*out, scenario);
        }
    BN_RELEASE(faults);
    BN_RELEASE(others);
}

typedef struct {
    bn_bdds *bdds;
    bn_indices levels; /* of the external inputs, sorted */
    bn_lits scenario;
    bn_scenarios *out;
    size_t most; /* the size that `out` may reach */
} listing;

/* Appends each model of f over the levels from `next` on. False if they are too many. It recurses only where
 * both values are possible, which costs a model each time. */
static bool list_models(listing *l, bn_bdd f, size_t next)
{
    size_t length = l->scenario.count;
    bool fits = true;
    for (; fits && next < l->levels.count; next++) {
        bool tested = bn_bdd_level(l->bdds, f) == l->levels.at[next];
        bn_bdd low = tested ? bn_bdd_low(l->bdds, f) : f, high = tested ? bn_bdd_high(l->bdds, f) : f;
        f = low == BN_BDD_FALSE ? high : low;
        if (high == BN_BDD_FALSE) continue;
        BN_PUSH(l->scenario, bn_bdd_order(l->bdds)->at[l->levels.at[next]]);
        if (low == BN_BDD_FALSE) continue;
        l->most--; /* keeps a place for the model with `low` */
        fits = l->out->count < l->most && list_models(l, high, next + 1);
        l->most++;
        l->scenario.count--;
    }
    if (fits) {
        BN_PUSH(*l->out, {0});
        bn_indices_append(&BN_LAST(*l->out), &l->scenario);
    }
    l->scenario.count = length;
    return fits;
}

/* Appends all the models, or none if they are too many. */
static bool list_all_or_none(listing *l, bn_bdd f)
{
    size_t before = l->out->count;
    if (bn_bdd_failed(l->bdds)) return false;
    if (f == BN_BDD_FALSE || (before < l->most && list_models(l, f, 0))) return true;
    for (; l->out->count > before; l->out->count--) BN_RELEASE(BN_LAST(*l->out));
    return false;
}

/* `sets` holds the domain, and then each assumption. Where the assumed scenarios are too many, those of some
 * contracts may still fit. */
static bn_coverage list_sets(listing *l, const bn_bdd *sets, size_t contracts, bn_bdd others)
{
    if (list_all_or_none(l, bn_bdd_exists(l->bdds, sets[0], others))) return BN_COVERS_ALL;
    bn_bdd listed = BN_BDD_FALSE;
    bool every = true;
    for (size_t i = 1; i <= contracts; i++) {
        bn_bdd assumed = bn_bdd_exists_and(l->bdds, sets[0], sets[i], others);
        if (list_all_or_none(l, bn_bdd_and_not(l->bdds, assumed, listed)))
            listed = bn_bdd_or(l->bdds, listed, assumed);
        else
            every = false;
    }
    return every && !bn_bdd_failed(l->bdds) ? BN_COVERS_ASSUMED : BN_COVERS_SINGLES;
}

static bn_coverage list_assumed(const bn_problem *problem, const bn_lits *externals, size_t most,
                                bn_scenarios *out)
{
    const bn_network *network = problem->network;
    bn_lits formulas = {0}, others = {0};
    bn_map own = {0};
    BN_PUSH(formulas, network->domain);
    BN_EACH (contract, network->contracts) BN_PUSH(formulas, contract->assumption);
    BN_PUSH(formulas, bn_all(problem->aig, externals));
    uint64_t budget = bn_work_allow(problem->work, LISTING_BUDGET);
    listing l = {bn_problem_bdds(problem, formulas.at, formulas.count), .out = out,
                 .most = out->count + most};
    BN_EACH (external, *externals) bn_map_add(&own, *external);
    const bn_lits *order = bn_bdd_order(l.bdds);
    for (uint32_t level = 0; level < order->count; level++) {
        if (bn_map_has(&own, order->at[level]))
            BN_PUSH(l.levels, level);
        else
            BN_PUSH(others, order->at[level]);
    }
    bn_bdd *sets = BN_NEW(bn_bdd, formulas.count);
    bn_bdd_build(l.bdds, formulas.at, formulas.count, sets);
    bn_coverage coverage = list_sets(&l, sets, network->contracts.count, bn_bdd_cube(l.bdds, &others));
    bn_bdd_close(l.bdds);
    problem->work->budget_end = budget;
    free(sets);
    bn_map_free(&own);
    BN_RELEASE(l.levels);
    BN_RELEASE(l.scenario);
    BN_RELEASE(formulas);
    BN_RELEASE(others);
    return coverage;
}

bn_probes bn_list_probes(const bn_problem *problem, const bn_lits *externals, size_t most)
{
    bn_probes probes = {0};
    list_singles(problem->network, externals, &probes.scenarios);
    probes.singles = probes.scenarios.count;
    probes.coverage = list_assumed(problem, externals, most, &probes.scenarios);
    return probes;
}

const char *bn_coverage_words(bn_coverage coverage)
{
    static const char *const words[] = {
        [BN_COVERS_SOME] = "only in the first few scenarios",
        [BN_COVERS_SINGLES] = "with no fault and with each single fault",
        [BN_COVERS_ASSUMED] =
            "in every scenario that a contract assumes, with no fault and with each single fault",
        [BN_COVERS_ALL] = "in every scenario"};
    return words[coverage];
}
