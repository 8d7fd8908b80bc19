/* Between a network's variables and their names. */
#include "src/model/network.h"

#include "src/model/sensors.h"

const bn_name *bn_name_of(const bn_network *network, bn_lit lit)
{
    if (bn_is_variable(network->aig, lit))
        return bn_tag(network->aig, lit) == BN_NONE ? NULL : &bn_var_of(network, lit)->name;
    uint32_t alias = bn_map_get(&network->alias_of, bn_node(lit));
    return alias == BN_NONE ? NULL : &network->aliases.at[alias];
}

void bn_text_add_spelling(bn_text *text, const bn_network *network, bn_lit lit)
{
    const bn_name *name = bn_name_of(network, lit);
    if (bn_negated(lit) && !name->opposite) bn_text_add(text, "not ");
    if (name->whole) {
        bn_text_add(text, name->whole);
    } else if (name->function) {
        bn_text_add(text, bn_negated(lit) && name->opposite ? name->opposite : name->function);
        bn_text_add(text, "(");
        bn_text_add_id(text, name->id);
        bn_text_add(text, ")");
    } else {
        bn_text_add_id(text, name->id);
    }
}

char *bn_spell(const bn_network *network, bn_lit lit)
{
    bn_text text = {0};
    bn_text_add_spelling(&text, network, lit);
    return bn_text_take(&text);
}

char *bn_spell_reading(const bn_network *network, bn_lit variable)
{
    const bn_var *read = bn_var_of(network, variable);
    bool is_failure = read->is_fault || bn_is_sensed(network, variable);
    return bn_spell(network, bn_not_if(read->lit, is_failure && read->name.opposite));
}

char *bn_spell_fact(const bn_network *network, bn_lit variable)
{
    const bn_var *fact = bn_var_of(network, variable);
    if (!fact->hidden_as) return bn_spell(network, variable);
    bn_text text = {0};
    bn_text_format(&text, "%s(", fact->hidden_as);
    bn_text_add_id(&text, fact->name.id);
    bn_text_add(&text, ")");
    return text.at;
}

void bn_spell_scenario(const bn_network *network, const bn_lits *true_variables, bn_strings *out)
{
    bn_lits sorted = {0};
    bn_indices_append(&sorted, true_variables);
    bn_indices_sort_unique(&sorted);
    BN_EACH (variable, sorted) BN_PUSH(*out, bn_spell_fact(network, *variable));
    BN_RELEASE(sorted);
}

bool bn_network_resolve(void *network, const bn_call *call, bn_values *out, bn_messages *messages)
{
    const bn_network *self = network;
    if (self->front_end.resolve) return self->front_end.resolve(self->front_end.context, call, out, messages);
    if (call->function) {
        bn_error(messages, call->place, "a network has no function '%s'; use the names of its variables",
                 call->function);
        return false;
    }
    uint32_t index = bn_names_find(self->plain_names, call->arguments[0]);
    if (index == BN_NONE) {
        bn_unknown(messages, call->place, "variable", call->arguments[0], self->plain_names);
        return false;
    }
    const bn_var *variable = &self->variables.at[index];
    BN_PUSH(*out, {variable->lit, variable->role == BN_CONTROL ? BN_NOT_A_READING : index, false});
    return true;
}
