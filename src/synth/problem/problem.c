#include "src/synth/problem/problem.h"

#include "src/model/sensors.h"
#include "src/prove/scenario.h"

#define MAX_BDD_NODES 2000000

void bn_problem_start(bn_problem *problem, bn_network *network, bn_work *work, bn_messages *messages)
{
    bn_aig *aig = network->aig;
    *problem = (bn_problem){.network = network, .aig = aig, .work = work};
    bn_lit safe = bn_rules_all(network, &network->safety);
    problem->has_safety_pair = safe != BN_TRUE;
    if (problem->has_safety_pair) BN_PUSH(problem->pairs, {"safety", network->safety_scope, safe});
    BN_EACH (contract, network->contracts) {
        if (bn_warn_if_vacuous(network, contract, work, messages)) {
            problem->vacuous = true;
            continue;
        }
        bn_lit guarantee = bn_rules_all(network, &contract->guarantees);
        if (network->safety_scope != BN_TRUE) guarantee = bn_and(aig, guarantee, safe);
        BN_PUSH(problem->pairs, {contract->name, contract->assumption, guarantee});
    }
}

void bn_problem_free(bn_problem *problem)
{
    BN_RELEASE(problem->pairs);
}

void bn_problem_controllers(const bn_problem *problem, bn_design *design)
{
    BN_EACH (subsystem, problem->network->subsystems) {
        if (!subsystem->controls.count) continue;
        bn_synthesised_controller controller = {.id = subsystem->id};
        bn_indices_append(&controller.inputs, &subsystem->inputs);
        bn_indices_append(&controller.controls, &subsystem->controls);
        BN_PUSH(*design, controller);
    }
}

bn_bdds *bn_problem_bdds(const bn_problem *problem, const bn_lit *formulas, size_t count)
{
    bn_lits order = {0};
    bn_support(problem->aig, formulas, count, &order);
    bn_bdds *bdds = bn_bdd_open_ordered(problem->aig, &order, MAX_BDD_NODES, problem->work);
    BN_RELEASE(order);
    return bdds;
}

uint32_t bn_last_subsystem_of(const bn_network *network, const bn_lits *support)
{
    uint32_t level = 0;
    BN_EACH (lit, *support) {
        uint32_t own =
            bn_is_given(network, *lit) ? bn_first_reader(network, *lit) : bn_var_of(network, *lit)->subsystem;
        if (own != BN_NONE && own > level) level = own;
    }
    return level;
}

bool bn_owns(const bn_network *network, uint32_t subsystem, bn_lit variable)
{
    return bn_var_of(network, variable)->subsystem == subsystem;
}
