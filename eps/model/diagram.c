#include "eps/model/diagram.h"

const char *eps_kind_name(eps_kind kind)
{
    static const char *const names[] = {"generator", "battery", "bus",         "junction", "rectifier",
                                        "inverter",  "diode",   "transformer", "contactor"};
    return kind < EPS_KIND_COUNT ? names[kind] : "";
}

static void free_note(eps_note *note)
{
    free(note->label);
    free(note->description);
}

static void free_sets(eps_sets *sets)
{
    BN_EACH (set, *sets) {
        free(set->id);
        free_note(&set->note);
        BN_RELEASE(set->members);
        BN_RELEASE(set->signals);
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

void eps_contract_free(eps_contract *contract)
{
    free(contract->name);
    free_note(&contract->note);
    eps_expressions_free(&contract->assume);
    eps_expressions_free(&contract->guarantee);
}

void eps_diagram_free(eps_diagram *diagram)
{
    if (!diagram) return;
    BN_EACH (part, diagram->parts) {
        free(part->id);
        free_note(&part->note);
        BN_RELEASE(part->sources);
    }
    BN_EACH (link, diagram->links) free_note(&link->note);
    BN_EACH (signal, diagram->signals) {
        free(signal->id);
        free_note(&signal->note);
    }
    BN_EACH (controller, diagram->controllers) {
        free(controller->id);
        free_note(&controller->note);
        BN_RELEASE(controller->owns);
        BN_RELEASE(controller->senses);
        BN_RELEASE(controller->signals);
    }
    BN_EACH (contract, diagram->contracts) eps_contract_free(contract);
    BN_RELEASE(diagram->parts);
    BN_RELEASE(diagram->links);
    BN_RELEASE(diagram->signals);
    BN_RELEASE(diagram->controllers);
    BN_RELEASE(diagram->contracts);
    free_sets(&diagram->groups);
    free_sets(&diagram->synchronised);
    free_sets(&diagram->isolate);
    eps_expressions_free(&diagram->always);
    eps_expressions_free(&diagram->prefer);
    free_note(&diagram->note);
    bn_names_free(diagram->names);
    free(diagram->name);
    free(diagram->file);
    free(diagram);
}
