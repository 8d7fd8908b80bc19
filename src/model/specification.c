/* A network's formulas, with its outputs expanded. */
#include "src/model/network.h"

bn_lit bn_network_flatten(bn_network *network, bn_lit formula)
{
    for (; network->flattened < network->variables.count; network->flattened++) {
        const bn_var *variable = &network->variables.at[network->flattened];
        if (variable->role == BN_OUTPUT)
            bn_bind(&network->flat, variable->lit, bn_substitute(&network->flat, variable->definition));
    }
    return bn_substitute(&network->flat, formula);
}

bn_lit bn_network_expand(bn_network *network, uint32_t subsystem, bn_lit formula)
{
    bn_substitution own = {.aig = network->aig};
    bn_lits support = {0};
    bn_support(network->aig, &formula, 1, &support);
    BN_EACH (lit, support) {
        const bn_var *variable = bn_var_of(network, *lit);
        if (variable->role == BN_OUTPUT && variable->subsystem == subsystem)
            bn_bind(&own, *lit, variable->definition);
    }
    if (own.image.count) formula = bn_substitute(&own, formula);
    bn_substitution_free(&own);
    BN_RELEASE(support);
    return formula;
}

bn_lit bn_rules_all(bn_network *network, const bn_rules *rules)
{
    bn_lit all = BN_TRUE;
    BN_EACH (rule, *rules) all = bn_and(network->aig, all, rule->formula);
    return all;
}

bn_lit bn_network_covered(bn_network *network)
{
    bn_lit covered = network->safety_scope;
    BN_EACH (contract, network->contracts) covered = bn_or(network->aig, covered, contract->assumption);
    return covered;
}

bn_lit bn_network_requirement(bn_network *network)
{
    bn_aig *aig = network->aig;
    bn_lit covered = bn_network_covered(network);
    bn_lit met = bn_implies(aig, covered, bn_rules_all(network, &network->safety));
    BN_EACH (contract, network->contracts)
        met = bn_and(aig, met,
                     bn_implies(aig, contract->assumption, bn_rules_all(network, &contract->guarantees)));
    return bn_implies(aig, network->domain, met);
}

bn_lit bn_network_specification(bn_network *network)
{
    return bn_network_flatten(network, bn_network_requirement(network));
}

static void index_domain(bn_network *network)
{
    bn_lits parts = {0}, support = {0};
    if (!network->in_domain.count) bn_conjuncts(network->aig, network->domain, &parts);
    BN_EACH (part, parts) {
        support.count = 0;
        bn_support(network->aig, part, 1, &support);
        bn_lit known = bn_map_get(&network->domain_part, support.at[0]);
        bn_map_put(&network->domain_part, support.at[0],
                   known == BN_NONE ? *part : bn_and(network->aig, known, *part));
        bn_map_add(&network->in_domain, *part);
    }
    BN_RELEASE(parts);
    BN_RELEASE(support);
}

bool bn_network_in_domain(bn_network *network, bn_lit conjunct)
{
    index_domain(network);
    return bn_map_has(&network->in_domain, conjunct);
}

bn_lit bn_network_domain_of(bn_network *network, const bn_lits *variables)
{
    bn_lit domain = BN_TRUE;
    bn_lits parts = {0}, support = {0};
    bn_map given = {0};
    index_domain(network);
    BN_EACH (variable, *variables) {
        if (network->in_domain.count) bn_map_add(&given, *variable);
        if (bn_map_has(&network->domain_part, *variable))
            bn_conjuncts(network->aig, bn_map_get(&network->domain_part, *variable), &parts);
    }
    BN_EACH (part, parts) {
        bool within = true;
        support.count = 0;
        bn_support(network->aig, part, 1, &support);
        BN_EACH (variable, support) within = within && bn_map_has(&given, *variable);
        if (within) domain = bn_and(network->aig, domain, *part);
    }
    bn_map_free(&given);
    BN_RELEASE(parts);
    BN_RELEASE(support);
    return domain;
}
