/* The verdict, the subsystems and the logic, as the page lists them. */
#include "eps/model/topology.h"
#include "eps/report/data.h"
#include "src/write/json.h"

static void add_subsystems(json_t *data, const eps_diagram *diagram)
{
    json_t *subsystems = eps_json_array(data, "subsystems");
    for (size_t i = 0; i < diagram->topology->regions.count; i++)
        eps_json_add(subsystems, json_pack("{so so}", "id", json_sprintf("S%zu", i), "parts",
                                           eps_json_indices(&diagram->topology->regions.at[i].parts)));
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

void eps_report_findings(const eps_report *report)
{
    json_t *data = report->data, *controllers = eps_json_array(data, "controllers");
    /* A diagram with no name is called after its file, whose name need not be UTF-8. */
    json_t *name = json_string(eps_model_name(report->model));
    eps_json_set(data, "name", name ? name : json_string("Diagram"));
    eps_json_set(data, "defaultContract", json_boolean(eps_model_has_default_contract(report->model)));
    add_subsystems(data, report->model->diagram);
    if (report->shown)
        BN_EACH (controller, report->shown->controllers) add_controller(controllers, controller);
    eps_json_set(data, "answer", answer_of(report->subject));
}
