#include "eps/model/attributes.h"
#include "eps/model/events.h"
#include "eps/model/table.h"
#include "eps/model/topology.h"

static void free_note(eps_note *note)
{
    free(note->label);
    free(note->description);
}

static eps_note copy_note(eps_note note)
{
    return (eps_note){bn_copy(note.label), bn_copy(note.description), note.line};
}

static void free_sets(eps_sets *sets, eps_element element)
{
    BN_EACH (set, *sets) {
        free(set->id);
        free_note(&set->note);
        eps_attributes_free(set, element);
        BN_RELEASE(set->repeated);
    }
    BN_RELEASE(*sets);
}

void eps_expressions_free(eps_expressions *expressions)
{
    BN_EACH (expression, *expressions) {
        free(expression->text);
        free_note(&expression->note);
    }
    BN_RELEASE(*expressions);
}

static eps_expressions copy_expressions(const eps_expressions *expressions)
{
    eps_expressions copy = {0};
    BN_EACH (expression, *expressions)
        BN_PUSH(copy, {bn_copy(expression->text), copy_note(expression->note)});
    return copy;
}

void eps_load_free(eps_load *load)
{
    free(load->id);
    free_note(&load->note);
    eps_attributes_free(load, EPS_ELEMENT_LOAD);
}

void eps_contract_free(eps_contract *contract)
{
    free(contract->name);
    free_note(&contract->note);
    eps_expressions_free(&contract->assume);
    eps_expressions_free(&contract->guarantee);
}

void eps_controller_free(eps_controller *controller)
{
    free(controller->id);
    free_note(&controller->note);
    eps_attributes_free(controller, EPS_ELEMENT_CONTROLLER);
    bn_strings_free(&controller->entries);
}

/* What every variation of a diagram shares with it. */
static void free_shared(eps_diagram *diagram)
{
    BN_EACH (part, diagram->parts) {
        free(part->id);
        free_note(&part->note);
        eps_attributes_free(part, part->kind);
        BN_RELEASE(part->causes);
    }
    BN_EACH (link, diagram->links) free_note(&link->note);
    BN_EACH (signal, diagram->signals) {
        free(signal->id);
        free_note(&signal->note);
    }
    BN_EACH (controller, diagram->controllers) eps_controller_free(controller);
    BN_RELEASE(diagram->links);
    BN_RELEASE(diagram->signals);
    BN_RELEASE(diagram->controllers);
    free_sets(&diagram->groups, EPS_ELEMENT_GROUP);
    free_sets(&diagram->synchronised, EPS_ELEMENT_SYNCHRONISED);
    free_sets(&diagram->isolate, EPS_ELEMENT_ISOLATE);
    free_sets(&diagram->sharing, EPS_ELEMENT_SHARING);
    free_note(&diagram->phases.note);
    BN_RELEASE(diagram->phases.signals);
    BN_EACH (let, diagram->lets) {
        free(let->id);
        free(let->expression.text);
        free_note(&let->expression.note);
        BN_RELEASE(let->uses);
    }
    BN_RELEASE(diagram->lets);
    eps_expressions_free(&diagram->always);
    eps_expressions_free(&diagram->prefer);
    free_note(&diagram->note);
    eps_topology_free(diagram->topology);
    free(diagram->topology);
    bn_names_free(diagram->names);
    free(diagram->name);
    free(diagram->file);
}

void eps_diagram_free(eps_diagram *diagram)
{
    while (diagram && --diagram->owners == 0) {
        eps_diagram *base = diagram->base;
        if (!base) free_shared(diagram);
        BN_EACH (contract, diagram->contracts) eps_contract_free(contract);
        BN_EACH (load, diagram->loads) eps_load_free(load);
        BN_RELEASE(diagram->contracts);
        BN_RELEASE(diagram->loads);
        BN_RELEASE(diagram->parts);
        eps_events_free(diagram->events);
        eps_table_free(diagram->table);
        free(diagram->load_list);
        free(diagram);
        diagram = base;
    }
}

eps_diagram *eps_diagram_copy(const eps_diagram *original)
{
    eps_diagram *copy = BN_NEW(eps_diagram, 1);
    *copy = *original;
    copy->base = (eps_diagram *)original; /* of which only the count of owners changes */
    copy->base->owners++;
    copy->owners = 1;
    copy->events = NULL;
    if (copy->table) copy->table->owners++;
    copy->load_list = bn_copy(original->load_list);
    copy->parts.at = BN_NEW(eps_part, copy->parts.capacity = copy->parts.count);
    copy->contracts.at = BN_NEW(eps_contract, copy->contracts.capacity = copy->contracts.count);
    for (size_t i = 0; i < copy->parts.count; i++) copy->parts.at[i] = original->parts.at[i];
    for (size_t i = 0; i < copy->contracts.count; i++) {
        eps_contract *contract = &copy->contracts.at[i];
        *contract = original->contracts.at[i];
        contract->name = bn_copy(contract->name);
        contract->note = copy_note(contract->note);
        contract->assume = copy_expressions(&contract->assume);
        contract->guarantee = copy_expressions(&contract->guarantee);
    }
    copy->loads.at = NULL;
    copy->loads.count = copy->loads.capacity = 0;
    BN_EACH (original_load, original->loads) {
        eps_load load = *original_load;
        load.id = bn_copy(load.id);
        load.note = copy_note(load.note);
        load.when.text = bn_copy(load.when.text);
        BN_PUSH(copy->loads, load);
    }
    return copy;
}
