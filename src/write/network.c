#include "src/write/print.h"
#include "src/write/xml.h"
#include <epsynth/export.h>

#define MAX_RULE_LENGTH ((size_t)1 << 24)

/* A view of the network in which each variable has a plain id of its own, such as "failed(G1)". */
static bn_network plain_view(const bn_network *network)
{
    bn_network view = *network;
    view.alias_of = (bn_map){0};
    view.plain_names = bn_names_new();
    view.variables.at = BN_NEW(bn_var, network->variables.count);
    for (uint32_t i = 0; i < network->variables.count; i++) {
        const bn_var *variable = &network->variables.at[i];
        bn_text id = {0};
        char *spelt = bn_spell(network, variable->lit);
        bn_text_add(&id, variable->name.function || variable->name.whole ? spelt : variable->name.id);
        while (!bn_names_add(view.plain_names, id.at, i)) bn_text_add(&id, ".out");
        view.variables.at[i] = *variable;
        view.variables.at[i].name = (bn_name){.id = id.at};
        free(spelt);
    }
    return view;
}

static void write_subsystem(bn_xml *xml, bn_network *view, const bn_subsystem *subsystem)
{
    bn_synthesised_controller controller = {.id = subsystem->id, .controls = subsystem->outputs};
    BN_EACH (output, subsystem->outputs) BN_PUSH(controller.functions, bn_var_of(view, *output)->definition);
    bn_protocol *lines = bn_print_design(view, &(bn_design){&controller, 1, 1});
    bn_xml_open(xml, "subsystem");
    bn_xml_attribute(xml, "id", subsystem->id);
    BN_EACH (input, subsystem->inputs) bn_xml_leaf(xml, "input", NULL, bn_var_of(view, *input)->name.id);
    BN_EACH (control, subsystem->controls)
        bn_xml_leaf(xml, "control", NULL, bn_var_of(view, *control)->name.id);
    BN_EACH (line, lines->controllers.at[0].lines)
        bn_xml_leaf(xml, line->kind == BN_LINE_LET ? "let" : "output", line->id, line->text);
    bn_xml_close(xml);
    bn_protocol_free(lines);
    BN_RELEASE(controller.functions);
}

static bool write_contract(bn_xml *xml, bn_network *view, const char *name, bn_lit assumption,
                           bn_lit guarantee)
{
    char *assumed = bn_print_formula(view, bn_and(view->aig, assumption, view->domain), MAX_RULE_LENGTH);
    char *guaranteed = bn_print_formula(view, guarantee, MAX_RULE_LENGTH);
    bool whole = assumed && guaranteed;
    bn_xml_open(xml, "contract");
    bn_xml_attribute(xml, "name", name);
    if (whole) bn_xml_leaf(xml, "assume", NULL, assumed);
    if (whole) bn_xml_leaf(xml, "guarantee", NULL, guaranteed);
    bn_xml_close(xml);
    free(assumed);
    free(guaranteed);
    return whole;
}

static bn_status write_network(bn_text *out, bn_network *network, bn_messages *messages)
{
    bn_network view = plain_view(network);
    bn_xml *xml = bn_xml_new();
    bn_xml_open(xml, "network");
    bn_xml_attribute(xml, "version", "1");
    bn_xml_attribute(xml, "name", network->name);
    BN_EACH (subsystem, network->subsystems) write_subsystem(xml, &view, subsystem);
    bn_lit safe = bn_rules_all(network, &network->safety),
           also = network->safety_scope == BN_TRUE ? BN_TRUE : safe;
    bool whole = safe == BN_TRUE || write_contract(xml, &view, "safety", network->safety_scope, safe);
    BN_EACH (contract, network->contracts)
        whole =
            whole && write_contract(xml, &view, contract->name, contract->assumption,
                                    bn_and(network->aig, bn_rules_all(network, &contract->guarantees), also));
    BN_EACH (variable, view.variables) free(variable->name.id);
    free(view.variables.at);
    bn_names_free(view.plain_names);
    bn_status status = bn_xml_finish(out, xml, messages);
    return whole ? status
                 : bn_error(messages, (bn_place){network->file, 0},
                            "a contract is too large to write as one expression");
}

bn_status bn_export_network(bn_text *out, bn_network *network, bn_messages *messages)
{
    network = bn_network_working_copy(network);
    bn_status status = write_network(out, network, messages);
    bn_network_free(network);
    return status;
}
