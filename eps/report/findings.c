/* What the page says in words and tables. */
#include "eps/model/topology.h"
#include "eps/report/data.h"
#include "src/write/json.h"
#include <epsynth/explore.h>

enum { MOST_CUT_SETS = 2000 };

static void add_subsystems(json_t *data, const eps_diagram *diagram)
{
    json_t *subsystems = eps_json_array(data, "subsystems");
    for (size_t i = 0; i < diagram->topology->regions.count; i++) {
        json_t *entry = json_pack("{so}", "id", json_sprintf("S%zu", i));
        eps_json_add(subsystems, entry);
        json_t *parts = eps_json_array(entry, "parts");
        BN_EACH (part, diagram->topology->regions.at[i].parts) eps_json_add(parts, json_integer(*part));
    }
}

static void add_controller(json_t *controllers, const bn_controller *controller)
{
    json_t *entry = json_pack("{ss}", "id", controller->id);
    eps_json_add(controllers, entry);
    json_t *inputs = eps_json_array(entry, "inputs");
    json_t *lines = eps_json_array(entry, "lines");
    BN_EACH (line, controller->lines) {
        if (line->kind == BN_LINE_INPUT)
            eps_json_add(inputs, json_string(line->text));
        else
            eps_json_add(lines, json_pack("{sb ss ss}", "set", line->kind == BN_LINE_SET, "id", line->id,
                                          "text", line->text));
    }
    eps_json_set(entry, "contracts", bn_json_local_contracts(controller));
}

/* The page has its own account of the controllers, which may be stand-ins. */
static json_t *answer_of(const eps_report_subject *subject)
{
    json_t *answer = subject->result ? bn_json_result(subject->result) : bn_json_proof(subject->proof);
    json_object_del(answer, "subsystems");
    return answer;
}

static json_t *extent_of(const eps_survival *found)
{
    if (found->complete)
        return json_string(found->cut_sets.count ? "The list is complete." : "There are none.");
    if (found->complete_to < 1)
        return json_string("A limit was reached, so there may be others of any order.");
    return json_sprintf("%s up to order %ld; epsynth explore can go further.",
                        found->cut_sets.count ? "The list is complete" : "There are none",
                        found->complete_to);
}

static bn_status add_cut_sets(json_t *data, eps_model *model, const bn_limits *limits, bn_messages *messages)
{
    eps_exploration *found = NULL;
    eps_explore_options options = {.most_cut_sets = MOST_CUT_SETS, .limits = *limits};
    bn_status status = eps_explore(&found, model, &options, messages);
    if (status != BN_OK) return status;
    json_t *contracts = eps_json_array(data, "cutSets");
    BN_EACH (contract, found->contracts) {
        json_t *entry = json_pack("{ss so}", "name", contract->name, "note", extent_of(&contract->best));
        eps_json_add(contracts, entry);
        json_t *sets = eps_json_array(entry, "sets");
        BN_EACH (set, contract->best.cut_sets) eps_json_add(sets, bn_json_strings(set));
    }
    eps_exploration_free(found);
    return BN_OK;
}

bn_status eps_report_findings(json_t *data, eps_model *model, const eps_report_subject *subject,
                              const bn_protocol *shown, bn_messages *messages)
{
    json_t *controllers = eps_json_array(data, "controllers");
    /* A diagram with no name is called after its file, whose name need not be UTF-8. */
    json_t *name = json_string(eps_model_name(model));
    eps_json_set(data, "name", name ? name : json_string("Diagram"));
    eps_json_set(data, "defaultContract", json_boolean(eps_model_has_default_contract(model)));
    add_subsystems(data, model->diagram);
    if (shown)
        BN_EACH (controller, shown->controllers) add_controller(controllers, controller);
    eps_json_set(data, "answer", answer_of(subject));
    return add_cut_sets(data, model, &subject->limits, messages);
}
