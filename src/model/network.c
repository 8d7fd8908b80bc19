#include "src/model/network.h"

static void order_variables(void *network, bn_lits *variables)
{
    bn_network_order(network, variables);
}

bn_network *bn_network_new(const char *name, const char *file)
{
    bn_network *network = BN_NEW(bn_network, 1);
    network->name = bn_copy(name ? name : "");
    network->file = bn_copy(file ? file : "");
    network->aig = bn_aig_new();
    network->aig->order = order_variables;
    network->aig->owner = network;
    network->flat.aig = network->aig;
    network->domain = network->safety_scope = BN_TRUE;
    network->plain_names = bn_names_new();
    return network;
}

static void free_name(bn_name *name)
{
    free(name->id);
    free(name->whole);
}

static void free_rules(bn_rules *rules)
{
    BN_EACH (rule, *rules) free(rule->text);
    BN_RELEASE(*rules);
}

void bn_contract_free(bn_contract *contract)
{
    free(contract->name);
    free_rules(&contract->guarantees);
}

void bn_network_free(bn_network *network)
{
    if (!network) return;
    if (network->front_end.release) network->front_end.release(network->front_end.context);
    BN_EACH (variable, network->variables) {
        free_name(&variable->name);
        BN_RELEASE(variable->readers);
    }
    BN_EACH (subsystem, network->subsystems) {
        free(subsystem->id);
        BN_RELEASE(subsystem->inputs);
        BN_RELEASE(subsystem->controls);
        BN_RELEASE(subsystem->outputs);
        BN_RELEASE(subsystem->parents);
    }
    BN_EACH (contract, network->contracts) bn_contract_free(contract);
    BN_EACH (alias, network->aliases) free_name(alias);
    free_rules(&network->safety);
    BN_RELEASE(network->variables);
    BN_RELEASE(network->subsystems);
    BN_RELEASE(network->contracts);
    BN_RELEASE(network->goals);
    BN_RELEASE(network->aliases);
    bn_map_free(&network->alias_of);
    bn_map_free(&network->edges);
    bn_map_free(&network->domain_part);
    bn_map_free(&network->in_domain);
    BN_RELEASE(network->modes);
    bn_names_free(network->plain_names);
    bn_substitution_free(&network->flat);
    bn_aig_free(network->aig);
    free(network->name);
    free(network->file);
    free(network->variation);
    free(network);
}

uint32_t bn_network_add_subsystem(bn_network *network, const char *id)
{
    BN_PUSH(network->subsystems, {.id = bn_copy(id)});
    return (uint32_t)network->subsystems.count - 1;
}

static bn_name copy_name(bn_name name)
{
    return (bn_name){name.function, name.opposite, bn_copy(name.id), bn_copy(name.whole)};
}

static bn_lit add_variable(bn_network *network, bn_var variable)
{
    uint32_t index = (uint32_t)network->variables.count;
    variable.lit = bn_variable(network->aig, index);
    variable.name = copy_name(variable.name);
    if (!variable.name.function && !variable.name.whole)
        bn_names_add(network->plain_names, variable.name.id, index);
    BN_PUSH(network->variables, variable);
    return variable.lit;
}

bn_lit bn_network_add_external(bn_network *network, bn_name name, bool is_fault)
{
    return add_variable(
        network, (bn_var){.role = BN_EXTERNAL, .name = name, .subsystem = BN_NONE, .is_fault = is_fault});
}

bn_lit bn_network_add_control(bn_network *network, uint32_t subsystem, bn_name name)
{
    bn_lit lit = add_variable(network, (bn_var){.role = BN_CONTROL, .name = name, .subsystem = subsystem});
    BN_PUSH(network->subsystems.at[subsystem].controls, lit);
    return lit;
}

bn_lit bn_network_add_output(bn_network *network, uint32_t subsystem, bn_name name, bn_lit definition)
{
    bn_lit lit = add_variable(
        network, (bn_var){.role = BN_OUTPUT, .name = name, .subsystem = subsystem, .definition = definition});
    BN_PUSH(network->subsystems.at[subsystem].outputs, lit);
    return lit;
}

/* The first reader that is not before the subsystem. */
static size_t place_among(const bn_indices *readers, uint32_t subsystem)
{
    size_t low = 0, high = readers->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (readers->at[middle] < subsystem)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool bn_reads(const bn_network *network, uint32_t subsystem, bn_lit variable)
{
    const bn_indices *readers = &bn_var_of(network, variable)->readers;
    size_t place = place_among(readers, subsystem);
    return place < readers->count && readers->at[place] == subsystem;
}

void bn_network_add_input(bn_network *network, uint32_t subsystem, bn_lit variable)
{
    if (bn_reads(network, subsystem, variable)) return;
    bn_var *read = bn_var_of(network, variable);
    size_t place = place_among(&read->readers, subsystem);
    BN_PUSH(read->readers, subsystem);
    memmove(read->readers.at + place + 1, read->readers.at + place,
            (read->readers.count - 1 - place) * sizeof *read->readers.at);
    read->readers.at[place] = subsystem;
    bn_subsystem *reader = &network->subsystems.at[subsystem];
    BN_PUSH(reader->inputs, read->lit);
    if (read->role == BN_EXTERNAL || network->subsystems.at[read->subsystem].is_sensors) return;
    if (bn_map_add(&network->edges, (uint64_t)read->subsystem << 32 | subsystem))
        BN_PUSH(reader->parents, read->subsystem);
}

void bn_network_add_alias(bn_network *network, bn_lit gate, bn_name name)
{
    if (!bn_is_gate(network->aig, gate) || bn_map_has(&network->alias_of, bn_node(gate))) return;
    bn_map_put(&network->alias_of, bn_node(gate), (uint32_t)network->aliases.count);
    BN_PUSH(network->aliases, copy_name(name));
}

void bn_rules_add(bn_rules *rules, const char *text, unsigned line, bn_lit formula)
{
    BN_PUSH(*rules, {bn_copy(text), line, formula, formula, BN_NONE});
}

void bn_network_list(const bn_network *network, bn_role role, bn_lits *out)
{
    BN_EACH (variable, network->variables)
        if (variable->role == role) BN_PUSH(*out, variable->lit);
}

void bn_network_need_goals(bn_network *network)
{
    if (!network->has_goals && network->front_end.add_goals)
        network->front_end.add_goals(network->front_end.context);
    network->has_goals = true;
}
