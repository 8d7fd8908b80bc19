/* The conditions of the completeness theorem, tested by meaning. */
#include "src/synth/decompose/theorem.h"

#include "src/synth/decompose/project.h"

typedef struct {
    const bn_problem *problem;
    bn_map home_of; /* the one subsystem that a shared external input matters to */
    bn_strings reasons;
} theorem_check;

static bool may_be_satisfiable(const bn_problem *problem, bn_lit formula)
{
    return bn_satisfiable(problem->aig, formula, NULL, problem->work) != BN_NO;
}

static uint32_t home_of(const theorem_check *check, bn_lit variable)
{
    uint32_t home = bn_map_get(&check->home_of, variable);
    return home != BN_NONE ? home
                           : bn_last_subsystem_of(check->problem->network, &(bn_lits){&variable, 1, 1});
}

static bool depends_on(const bn_problem *problem, bn_lit formula, bn_lit variable)
{
    bn_substitution flipped = {.aig = problem->aig};
    bn_bind(&flipped, variable, bn_not(variable));
    bn_lit other = bn_substitute(&flipped, formula);
    bn_substitution_free(&flipped);
    return may_be_satisfiable(problem, bn_xor(problem->aig, formula, other));
}

/* Whether an ancestor reads the input. It could then use it to help, which Algorithm 1 never does. */
static bool is_read_above(const bn_network *network, uint32_t subsystem, bn_lit variable)
{
    while (network->subsystems.at[subsystem].parents.count) {
        subsystem = network->subsystems.at[subsystem].parents.at[0];
        if (bn_reads(network, subsystem, variable)) return true;
    }
    return false;
}

/* Makes the subsystem the home of each shared external input that the formula depends on, and gives a reason
 * if one matters to another too. BN_NONE stands for the last subsystem that the formula needs. */
static void note_shared_inputs(theorem_check *check, bn_lit formula, uint32_t subsystem)
{
    const bn_network *network = check->problem->network;
    bn_lits support = {0};
    bn_support(network->aig, &formula, 1, &support);
    if (subsystem == BN_NONE) subsystem = bn_last_subsystem_of(network, &support);
    BN_EACH (lit, support) {
        const bn_var *variable = bn_var_of(network, *lit);
        uint32_t home = bn_map_get(&check->home_of, *lit);
        if (check->reasons.count || variable->role != BN_EXTERNAL || variable->readers.count < 2 ||
            home == subsystem || !bn_reads(network, subsystem, *lit) ||
            !depends_on(check->problem, formula, *lit))
            continue;
        bn_map_put(&check->home_of, *lit, subsystem);
        if (home == BN_NONE && !is_read_above(network, subsystem, *lit)) continue;
        char *name = bn_spell_reading(network, *lit);
        BN_PUSH(check->reasons, bn_format("the input %s matters to more than one subsystem", name));
        free(name);
    }
    BN_RELEASE(support);
}

/* Whether the formula is the conjunction of a part over the subsystem's variables and a part over the rest.
 * That is so if and only if any two of its models can swap those variables. */
static bool separates(const theorem_check *check, bn_lit formula, const bn_lits *support, uint32_t subsystem)
{
    bn_aig *aig = check->problem->aig;
    bn_substitution twin = {.aig = aig}, mixed = {.aig = aig};
    BN_EACH (lit, *support) {
        bn_lit copy = bn_variable(aig, BN_NONE);
        bn_bind(&twin, *lit, copy);
        if (home_of(check, *lit) == subsystem) bn_bind(&mixed, *lit, copy);
    }
    bn_lit both = bn_and(aig, formula, bn_substitute(&twin, formula));
    bool swaps =
        !may_be_satisfiable(check->problem, bn_and(aig, both, bn_not(bn_substitute(&mixed, formula))));
    bn_substitution_free(&twin);
    bn_substitution_free(&mixed);
    return swaps;
}

/* Whether the formula is equivalent to a conjunction of local parts. */
static bool is_product(const theorem_check *check, bn_lit formula)
{
    bn_factors factors;
    bn_lits support = {0};
    bn_indices homes = {0};
    bool product = true;
    bn_factors_find(&factors, check->problem->aig, formula);
    BN_EACH (factor, factors.factors) {
        support.count = homes.count = 0;
        bn_support(check->problem->aig, factor, 1, &support);
        BN_EACH (lit, support) BN_PUSH(homes, home_of(check, *lit));
        bn_indices_sort_unique(&homes);
        for (size_t i = 1; product && i < homes.count; i++)
            product = separates(check, *factor, &support, homes.at[i]);
    }
    bn_factors_free(&factors);
    BN_RELEASE(support);
    BN_RELEASE(homes);
    return product || !may_be_satisfiable(check->problem, formula);
}

static void check_conditions(theorem_check *check)
{
    const bn_problem *problem = check->problem;
    const bn_network *network = problem->network;
    bn_lits parts = {0};
    bool shared = false, assumptions = true, guarantees = true;
    BN_EACH (variable, network->variables)
        shared = shared || (variable->role == BN_EXTERNAL && variable->readers.count > 1);
    BN_EACH (pair, problem->pairs) bn_conjuncts(problem->aig, pair->guarantee, &parts);
    for (size_t i = 0; shared && i < network->variables.count; i++)
        if (network->variables.at[i].role == BN_OUTPUT)
            note_shared_inputs(check, network->variables.at[i].definition,
                               network->variables.at[i].subsystem);
    BN_EACH (part, parts)
        if (shared) note_shared_inputs(check, *part, BN_NONE);
    BN_RELEASE(parts);

    BN_EACH (subsystem, network->subsystems)
        if (subsystem->parents.count > 1) {
            BN_PUSH(check->reasons, bn_format("subsystem %s has more than one parent", subsystem->id));
            break;
        }
    if (network->contracts.count > 1) bn_strings_add(&check->reasons, "there is more than one contract");
    BN_EACH (pair, problem->pairs) {
        assumptions =
            assumptions && is_product(check, bn_and(problem->aig, pair->assumption, network->domain));
        guarantees = guarantees && is_product(check, pair->guarantee);
    }
    if (!assumptions) bn_strings_add(&check->reasons, "the assumption is not a conjunction of local parts");
    if (!guarantees) bn_strings_add(&check->reasons, "the guarantee is not a conjunction of local parts");
}

bool bn_theorem_applies(const bn_problem *problem, bn_strings *reasons)
{
    theorem_check check = {.problem = problem};
    if (bn_network_has_sensors(problem->network))
        bn_strings_add(&check.reasons, "some faults have a common cause");
    else if (problem->network->subsystems.count > 1)
        check_conditions(&check);
    bool applies = !check.reasons.count;
    BN_EACH (reason, check.reasons)
        if (reasons) bn_strings_add(reasons, *reason);
    bn_strings_free(&check.reasons);
    bn_map_free(&check.home_of);
    return applies;
}
