/* The conditions of the completeness theorem, tested by meaning. */
#include "src/synth/decompose/theorem.h"

#include "src/synth/decompose/project.h"

typedef struct {
    const bn_problem *problem;
    bn_map home_of; /* the one subsystem that a shared external input matters to */
    bn_strings reasons;
} inquiry;

static bool possible(const bn_problem *problem, bn_lit formula)
{
    return bn_satisfiable(problem->aig, formula, NULL, problem->work) != BN_NO;
}

static uint32_t home_of(const inquiry *q, bn_lit variable)
{
    uint32_t home = bn_map_get(&q->home_of, variable);
    return home != BN_NONE ? home : bn_last_subsystem_of(q->problem->network, &(bn_lits){&variable, 1, 1});
}

static bool depends_on(const bn_problem *problem, bn_lit formula, bn_lit variable)
{
    bn_substitution flipped = {.aig = problem->aig};
    bn_bind(&flipped, variable, bn_not(variable));
    bn_lit other = bn_substitute(&flipped, formula);
    bn_substitution_free(&flipped);
    return possible(problem, bn_xor(problem->aig, formula, other));
}

/* An ancestor that reads the input could use it to help, which Algorithm 1 never does. */
static bool is_read_above(const bn_network *network, uint32_t subsystem, bn_lit variable)
{
    while (network->subsystems.at[subsystem].parents.count) {
        subsystem = network->subsystems.at[subsystem].parents.at[0];
        if (bn_reads(network, subsystem, variable)) return true;
    }
    return false;
}

static void note_shared_inputs(inquiry *q, bn_lit formula, uint32_t subsystem)
{
    const bn_network *network = q->problem->network;
    bn_lits support = {0};
    bn_support(network->aig, &formula, 1, &support);
    if (subsystem == BN_NONE) subsystem = bn_last_subsystem_of(network, &support);
    BN_EACH (lit, support) {
        const bn_var *variable = bn_var_of(network, *lit);
        uint32_t home = bn_map_get(&q->home_of, *lit);
        if (q->reasons.count || variable->role != BN_EXTERNAL || variable->readers.count < 2 ||
            home == subsystem || !bn_reads(network, subsystem, *lit) ||
            !depends_on(q->problem, formula, *lit))
            continue;
        bn_map_put(&q->home_of, *lit, subsystem);
        if (home == BN_NONE && !is_read_above(network, subsystem, *lit)) continue;
        char *name = bn_spell_reading(network, *lit);
        BN_PUSH(q->reasons, bn_format("the input %s matters to more than one subsystem", name));
        free(name);
    }
    BN_RELEASE(support);
}

/* A formula is a product of one part and the rest if and only if any two of its models can swap that part. */
static bool separates(const inquiry *q, bn_lit formula, const bn_lits *support, uint32_t subsystem)
{
    bn_aig *aig = q->problem->aig;
    bn_substitution twin = {.aig = aig}, mixed = {.aig = aig};
    BN_EACH (lit, *support) {
        bn_lit copy = bn_variable(aig, BN_NONE);
        bn_bind(&twin, *lit, copy);
        if (home_of(q, *lit) == subsystem) bn_bind(&mixed, *lit, copy);
    }
    bn_lit both = bn_and(aig, formula, bn_substitute(&twin, formula));
    bool swaps = !possible(q->problem, bn_and(aig, both, bn_not(bn_substitute(&mixed, formula))));
    bn_substitution_free(&twin);
    bn_substitution_free(&mixed);
    return swaps;
}

static bool is_product(const inquiry *q, bn_lit formula)
{
    bn_factors factors;
    bn_lits support = {0};
    bn_indices homes = {0};
    bool product = true;
    bn_factors_find(&factors, q->problem->aig, formula);
    BN_EACH (factor, factors.factors) {
        support.count = homes.count = 0;
        bn_support(q->problem->aig, factor, 1, &support);
        BN_EACH (lit, support) BN_PUSH(homes, home_of(q, *lit));
        bn_indices_sort_unique(&homes);
        for (size_t i = 1; product && i < homes.count; i++)
            product = separates(q, *factor, &support, homes.at[i]);
    }
    bn_factors_free(&factors);
    BN_RELEASE(support);
    BN_RELEASE(homes);
    return product || !possible(q->problem, formula);
}

static void inquire(inquiry *q)
{
    const bn_problem *problem = q->problem;
    const bn_network *network = problem->network;
    bn_lits parts = {0};
    bool shared = false, assumptions = true, guarantees = true;
    BN_EACH (variable, network->variables)
        shared = shared || (variable->role == BN_EXTERNAL && variable->readers.count > 1);
    BN_EACH (pair, problem->pairs) bn_conjuncts(problem->aig, pair->guarantee, &parts);
    for (size_t i = 0; shared && i < network->variables.count; i++)
        if (network->variables.at[i].role == BN_OUTPUT)
            note_shared_inputs(q, network->variables.at[i].definition, network->variables.at[i].subsystem);
    BN_EACH (part, parts)
        if (shared) note_shared_inputs(q, *part, BN_NONE);
    BN_RELEASE(parts);

    BN_EACH (subsystem, network->subsystems)
        if (subsystem->parents.count > 1) {
            BN_PUSH(q->reasons, bn_format("subsystem %s has more than one parent", subsystem->id));
            break;
        }
    if (network->contracts.count > 1) bn_strings_add(&q->reasons, "there is more than one contract");
    BN_EACH (pair, problem->pairs) {
        assumptions = assumptions && is_product(q, bn_and(problem->aig, pair->assumption, network->domain));
        guarantees = guarantees && is_product(q, pair->guarantee);
    }
    if (!assumptions) bn_strings_add(&q->reasons, "the assumption is not a conjunction of local parts");
    if (!guarantees) bn_strings_add(&q->reasons, "the guarantee is not a conjunction of local parts");
}

bool bn_theorem_applies(const bn_problem *problem, bn_strings *reasons)
{
    inquiry q = {.problem = problem};
    if (problem->network->subsystems.count > 1) inquire(&q);
    bool applies = !q.reasons.count;
    BN_EACH (reason, q.reasons)
        if (reasons) bn_strings_add(reasons, *reason);
    bn_strings_free(&q.reasons);
    bn_map_free(&q.home_of);
    return applies;
}
