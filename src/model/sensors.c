#include "src/model/sensors.h"

/* One output of the sensors. */
typedef struct {
    bn_lit output;
    bn_lit hidden; /* a variable, or BN_FALSE */
    bn_lit caused; /* over the causes */
} sensor;
typedef BN_LIST(sensor) sensors;

static sensors list_sensors(const bn_network *network)
{
    sensors all = {0};
    bn_lits faults = {0};
    for (size_t i = 0; bn_network_has_sensors(network) && i < network->subsystems.at[0].outputs.count; i++) {
        sensor one = {network->subsystems.at[0].outputs.at[i], BN_FALSE, BN_FALSE};
        faults.count = 0;
        bn_support(network->aig, &bn_var_of(network, one.output)->definition, 1, &faults);
        BN_EACH (fault, faults) {
            if (bn_var_of(network, *fault)->hidden_as)
                one.hidden = *fault;
            else
                one.caused = bn_or(network->aig, one.caused, *fault);
        }
        BN_PUSH(all, one);
    }
    BN_RELEASE(faults);
    return all;
}

uint32_t bn_first_reader(const bn_network *network, bn_lit variable)
{
    BN_EACH (reader, bn_var_of(network, variable)->readers)
        if (!network->subsystems.at[*reader].is_sensors) return *reader;
    return BN_NONE;
}

void bn_list_readable(const bn_network *network, bn_lits *out)
{
    sensors all = list_sensors(network);
    bn_map output_of = {0};
    BN_EACH (one, all) bn_map_put(&output_of, one->hidden, one->output);
    BN_EACH (variable, network->variables)
        if (variable->role == BN_EXTERNAL)
            BN_PUSH(*out, variable->hidden_as ? bn_map_get(&output_of, variable->lit) : variable->lit);
    BN_EACH (one, all)
        if (one->hidden == BN_FALSE) BN_PUSH(*out, one->output);
    bn_map_free(&output_of);
    BN_RELEASE(all);
}

bool bn_given_in(const bn_network *network, bn_lit variable, const bn_lits *scenario)
{
    if (!bn_is_sensed(network, variable)) return bn_indices_contain(scenario, variable);
    bn_lits faults = {0};
    bool any = false;
    bn_support(network->aig, &bn_var_of(network, variable)->definition, 1, &faults);
    BN_EACH (fault, faults) any = any || bn_indices_contain(scenario, *fault);
    BN_RELEASE(faults);
    return any;
}

/* The formula with each sensor's output in place of the gate that defines it. */
static bn_lit over_outputs(const bn_network *network, const sensors *all, bn_lit formula)
{
    bn_substitution named = {.aig = network->aig};
    BN_EACH (one, *all) {
        bn_lit definition = bn_var_of(network, one->output)->definition;
        if (bn_is_gate(network->aig, definition)) bn_bind(&named, definition, one->output);
    }
    formula = bn_substitute(&named, formula);
    bn_substitution_free(&named);
    return formula;
}

bn_lit bn_causes_show(const bn_network *network)
{
    sensors all = list_sensors(network);
    bn_lit shown = BN_TRUE;
    BN_EACH (one, all)
        shown = bn_and(network->aig, shown, bn_implies(network->aig, one->caused, one->output));
    BN_RELEASE(all);
    return shown;
}

bn_lit bn_sensed_assumption(const bn_network *network, bn_lit assumption)
{
    if (!bn_network_has_sensors(network) || assumption == BN_TRUE) return assumption;
    bn_aig *aig = network->aig;
    sensors all = list_sensors(network);
    bn_lits support = {0};
    bn_map mentioned = {0};
    assumption = over_outputs(network, &all, assumption);
    bn_support(aig, &assumption, 1, &support);
    BN_EACH (variable, support) bn_map_add(&mentioned, *variable);
    BN_EACH (one, all) {
        if (one->hidden != BN_FALSE && !bn_map_has(&mentioned, one->hidden)) continue;
        bn_lit explained = bn_implies(aig, one->output, bn_or(aig, one->hidden, one->caused));
        assumption =
            bn_and(aig, assumption, bn_and(aig, explained, bn_implies(aig, one->hidden, one->output)));
    }
    bn_map_free(&mentioned);
    BN_RELEASE(support);
    BN_RELEASE(all);
    return bn_and(aig, assumption, bn_causes_show(network));
}

bn_lit bn_asks_more_than_plain(const bn_network *network, bn_pair pair)
{
    bn_aig *aig = network->aig;
    sensors all = list_sensors(network);
    bn_substitution plain = {.aig = aig};
    bn_lit met = bn_implies(aig, over_outputs(network, &all, pair.assumption), pair.guarantee);
    BN_EACH (one, all)
        if (one->hidden != BN_FALSE)
            bn_bind(&plain, one->hidden, bn_and(aig, one->hidden, bn_not(one->caused)));
    bn_lit more = bn_and(aig, bn_substitute(&plain, met), bn_not(met));
    bn_substitution_free(&plain);
    BN_RELEASE(all);
    return more;
}

void bn_controller_through_sensors(bn_synthesised_controller *out, const bn_network *network,
                                   const bn_synthesised_controller *controller)
{
    bn_aig *aig = network->aig;
    sensors all = list_sensors(network);
    bn_substitution plain = {.aig = aig};
    *out = (bn_synthesised_controller){.id = controller->id};
    bn_list_readable(network, &out->inputs);
    bn_indices_append(&out->controls, &controller->controls);
    BN_EACH (one, all)
        if (one->hidden != BN_FALSE)
            bn_bind(&plain, one->hidden, bn_and(aig, one->output, bn_not(one->caused)));
    BN_EACH (function, controller->functions)
        BN_PUSH(out->functions, bn_substitute(&plain, over_outputs(network, &all, *function)));
    bn_substitution_free(&plain);
    BN_RELEASE(all);
}
