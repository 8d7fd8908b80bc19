/* The working copy of a network. */
#include "src/formula/sum.h"
#include "src/model/network.h"

/* Replaces a list that was copied bit by bit with one of its own. */
#define OWN_LIST(list)                                                                                       \
    ((list).capacity = (list).count,                                                                         \
     (list).at = (list).count ? memcpy(bn_realloc(NULL, (list).count, sizeof *(list).at), (list).at,         \
                                       (list).count * sizeof *(list).at)                                     \
                              : NULL)

static void copy_graph(bn_aig *copy, const bn_aig *original)
{
    BN_RELEASE(copy->nodes);
    copy->nodes = original->nodes;
    copy->thresholds = original->thresholds;
    OWN_LIST(copy->nodes);
    OWN_LIST(copy->thresholds);
    BN_EACH (threshold, copy->thresholds) {
        OWN_LIST(threshold->operands);
        bn_map_put(&copy->threshold_of, bn_node(threshold->formula),
                   (uint32_t)(threshold - copy->thresholds.at));
    }
    BN_EACH (sum, original->sums) bn_sum_record(copy, sum);
    copy->bucket_count = original->bucket_count;
    copy->buckets = bn_realloc(copy->buckets, copy->bucket_count, sizeof *copy->buckets);
    memcpy(copy->buckets, original->buckets, copy->bucket_count * sizeof *copy->buckets);
}

/* A network file has no more than these, and nothing has worked on it. */
static bn_network *copy_file_network(const bn_network *original)
{
    bn_network *copy = bn_network_new(original->name, original->file);
    copy_graph(copy->aig, original->aig);
    copy->variables = original->variables;
    copy->subsystems = original->subsystems;
    OWN_LIST(copy->variables);
    OWN_LIST(copy->subsystems);
    BN_EACH (variable, copy->variables) {
        variable->name.id = bn_copy(variable->name.id);
        bn_names_add(copy->plain_names, variable->name.id, (uint32_t)(variable - copy->variables.at));
        OWN_LIST(variable->readers);
    }
    BN_EACH (subsystem, copy->subsystems) {
        subsystem->id = bn_copy(subsystem->id);
        OWN_LIST(subsystem->inputs);
        OWN_LIST(subsystem->controls);
        OWN_LIST(subsystem->outputs);
        OWN_LIST(subsystem->parents);
    }
    BN_EACH (contract, original->contracts) {
        BN_PUSH(copy->contracts, {bn_copy(contract->name), contract->line, contract->assumption, {0}});
        BN_EACH (rule, contract->guarantees)
            bn_rules_add(&BN_LAST(copy->contracts).guarantees, rule->text, rule->line, rule->formula);
    }
    return copy;
}

bn_network *bn_network_working_copy(const bn_network *network)
{
    bn_network *copy = network->encode ? network->encode(network->model) : copy_file_network(network);
    copy->variation = bn_copy(network->variation);
    copy->simulator = network->simulator;
    copy->model = network->model;
    return copy;
}

void bn_network_swap(bn_network *a, bn_network *b)
{
    bn_network held = *a;
    *a = *b;
    *b = held;
    a->aig->owner = a;
    b->aig->owner = b;
}
