/* The description of a network: its subsystems, and whether the completeness theorem applies. */
#include "src/synth/decompose/theorem.h"

bn_description *bn_network_describe(bn_network *network, const bn_limits *limits, bn_messages *messages)
{
    bn_description *description = BN_NEW(bn_description, 1);
    bn_work work;
    bn_problem problem;
    bn_work_start(&work, limits);
    network = bn_network_working_copy(network);
    bn_problem_start(&problem, network, &work, messages);
    description->vacuous = problem.vacuous;
    description->complete = bn_theorem_applies(&problem, &description->reasons);
    bn_problem_free(&problem);
    BN_EACH (variable, network->variables) description->external_inputs += variable->role == BN_EXTERNAL;
    BN_EACH (subsystem, network->subsystems) {
        if (subsystem->is_sensors) continue;
        bn_subsystem_info info = {.id = bn_copy(subsystem->id)};
        BN_EACH (lit, subsystem->inputs) BN_PUSH(info.inputs, bn_spell_reading(network, *lit));
        BN_EACH (lit, subsystem->controls) bn_strings_add(&info.controls, bn_var_of(network, *lit)->name.id);
        BN_EACH (lit, subsystem->outputs) BN_PUSH(info.outputs, bn_spell(network, *lit));
        BN_EACH (parent, subsystem->parents)
            bn_strings_add(&info.parents, network->subsystems.at[*parent].id);
        BN_PUSH(description->subsystems, info);
    }
    bn_network_free(network);
    return description;
}

void bn_description_free(bn_description *description)
{
    if (!description) return;
    BN_EACH (info, description->subsystems) {
        free(info->id);
        bn_strings_free(&info->inputs);
        bn_strings_free(&info->controls);
        bn_strings_free(&info->outputs);
        bn_strings_free(&info->parents);
    }
    BN_RELEASE(description->subsystems);
    bn_strings_free(&description->reasons);
    free(description);
}
