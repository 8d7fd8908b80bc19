/* Cut sets, counts and chances of seeded random formulas, against their truth tables. */
#include "src/analyse/cuts.h"
#include "src/analyse/measure.h"
#include "src/analyse/project.h"

#include "tests/unit/random.h"

#include <math.h>

/* Faults 0 and 1 are the two ways of one hazard, and so are 2 and 3. */
enum { FAULTS = 7, CONTROLS = 3, VARIABLES = FAULTS + CONTROLS, SCENARIOS = 1 << FAULTS, TERMS = 10 };

typedef struct {
    bn_network *network;
    bn_lit variables[VARIABLES], rules, formula;
    bn_hazards hazards;
    bool lost[SCENARIOS];
} problem;

static bool is_possible(unsigned scenario)
{
    return (scenario & 3) != 3 && (scenario & 12) != 12;
}

static void add_variables(problem *p)
{
    bn_network *network = p->network = bn_network_new("random", "");
    uint32_t subsystem = bn_network_add_subsystem(network, "S");
    for (uint32_t i = 0; i < VARIABLES; i++) {
        char id[] = {(char)('a' + i), '\0'};
        p->variables[i] = i < FAULTS ? bn_network_add_external(network, (bn_name){.id = id}, true)
                                     : bn_network_add_control(network, subsystem, (bn_name){.id = id});
        bn_var_of(network, p->variables[i])->rank = i;
    }
    network->has_ranks = true;
    network->domain = BN_TRUE;
    for (uint32_t i = 0; i < FAULTS; i += i < 4 ? 2 : 1) {
        double fails = 0.1 * (i + 1);
        bn_hazard hazard = {{p->variables[i], p->variables[i + 1]}, i < 4 ? 2 : 1, i, 1 - fails, fails};
        bn_lit both = i < 4 ? bn_and(network->aig, hazard.ways[0], hazard.ways[1]) : BN_FALSE;
        network->domain = bn_and(network->aig, network->domain, bn_not(both));
        BN_PUSH(p->hazards, hazard);
    }
}

/* The rules and the formula each forbid a few random cubes. */
static void add_formula(problem *p, uint64_t *seed)
{
    unsigned masks[TERMS], values[TERMS];
    p->rules = p->formula = BN_TRUE;
    for (size_t t = 0; t < TERMS; t++) {
        bn_lit cube = BN_TRUE;
        masks[t] = draw(seed, 1U << VARIABLES);
        values[t] = draw(seed, 1U << VARIABLES);
        values[t] = (values[t] | draw(seed, 1U << VARIABLES)) & masks[t];
        for (unsigned i = 0; i < VARIABLES; i++)
            if (masks[t] >> i & 1)
                cube = bn_and(p->network->aig, cube, bn_not_if(p->variables[i], !(values[t] >> i & 1)));
        bn_lit *whole = t % 2 ? &p->rules : &p->formula;
        *whole = bn_and(p->network->aig, *whole, bn_not(cube));
    }
    for (unsigned scenario = 0; scenario < SCENARIOS; scenario++) {
        p->lost[scenario] = is_possible(scenario);
        for (unsigned setting = 0; setting < 1U << CONTROLS; setting++) {
            bool met = true;
            for (size_t t = 0; t < TERMS; t++)
                if (((setting << FAULTS | scenario) & masks[t]) == values[t]) met = false;
            if (met) p->lost[scenario] = false;
        }
    }
}

static void check_cuts(const problem *p, bn_cuts *cuts)
{
    unsigned listed[SCENARIOS] = {0};
    BN_EACH (set, cuts->sets) {
        unsigned scenario = 0;
        BN_EACH (fault, *set) scenario |= 1U << bn_tag(p->network->aig, *fault);
        listed[scenario]++;
    }
    assert_true(cuts->unlisted > cuts->order);
    for (unsigned scenario = 0; scenario < SCENARIOS; scenario++) {
        bool minimal = p->lost[scenario];
        size_t size = (size_t)__builtin_popcount(scenario);
        for (unsigned part = 0; part < scenario; part++)
            if ((part & scenario) == part && p->lost[part]) minimal = false;
        assert_int_equal(listed[scenario], minimal && size <= cuts->order);
        if (minimal && !listed[scenario]) assert_true(size >= cuts->unlisted);
    }
    bn_cuts_free(cuts);
}

static unsigned state_of(const bn_hazard *hazard, unsigned scenario)
{
    return scenario >> hazard->owner & ((1U << hazard->way_count) - 1);
}

static void check_measures(const problem *p, const bn_bdds *bdds, bn_bdd lost)
{
    double chance = 0, expected[FAULTS] = {0};
    bn_influence found[FAULTS];
    unsigned count = 0;
    for (unsigned scenario = 0; scenario < SCENARIOS; scenario++) {
        double weight = p->lost[scenario];
        BN_EACH (hazard, p->hazards)
            weight *= state_of(hazard, scenario) ? hazard->fails / hazard->way_count : hazard->sound;
        for (size_t h = 0; h < p->hazards.count; h++)
            if (state_of(&p->hazards.at[h], scenario)) expected[h] += weight;
        chance += weight;
        count += p->lost[scenario];
    }
    char *text = bn_count(bdds, lost, &p->hazards);
    assert_int_equal(strtoul(text, NULL, 10), count);
    free(text);
    double error = bn_chance(bdds, lost, &p->hazards, found) - chance;
    assert_true(error * error < 1e-26);
    for (size_t h = 0; h < p->hazards.count; h++) {
        double rise = expected[h] / p->hazards.at[h].fails - (chance - expected[h]) / p->hazards.at[h].sound;
        assert_true(fabs(found[h].joint - expected[h]) < 1e-13);
        assert_true(fabs(found[h].rise - rise) < 1e-13);
    }
}

static void random_formulas_agree_with_their_tables(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (size_t round = 0; round < 400; round++) {
        problem p = {0};
        bn_work work;
        bn_work_start(&work, NULL);
        add_variables(&p);
        add_formula(&p, &seed);
        bn_cuts listed = {.order = round % (FAULTS + 1), .most = SCENARIOS}, searched = listed;
        bn_projector projector;
        bn_projector_open(&projector, p.network, &(bn_lits){p.variables, VARIABLES, VARIABLES}, p.rules,
                          100000, &work);
        bn_bdds *bdds = projector.bdds;
        bn_bdd lost = bn_bdd_not(bdds, bn_project_controls(&projector, p.formula, BN_BDD_TRUE));
        check_measures(&p, bdds, lost);
        bn_cuts_list(&listed, bdds, bn_minimal_sets(bdds, p.network, lost));
        check_cuts(&p, &listed);
        bn_cuts_search(&searched, p.network, bn_and(p.network->aig, p.rules, p.formula), &work);
        check_cuts(&p, &searched);
        bn_projector_close(&projector);
        BN_RELEASE(p.hazards);
        bn_network_free(p.network);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_formulas_agree_with_their_tables)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
