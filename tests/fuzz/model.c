/* Diagrams, networks and netlists. What is accepted must synthesise without a failed self-check, and a
 * diagram must survive export. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    bn_messages messages = {0};
    eps_model *model = NULL, *again = NULL;
    if (!accepted(eps_model_parse(&model, "input", (const char *)data, size, &messages), &messages)) return 0;
    bn_text xml = {0};
    if (eps_model_is_diagram(model) && accepted(eps_export_diagram(&xml, model, &messages), &messages) &&
        eps_model_parse(&again, "export", xml.at, xml.count, NULL) != BN_OK)
        abort();
    bn_result *result = NULL;
    if (bn_synthesise(&result, eps_model_network(model, NULL), &(bn_synthesis_options){.limits.timeout = 0.5},
                      NULL) != BN_OK)
        abort();
    bn_result_free(result);
    bn_text_free(&xml);
    eps_model_free(again);
    eps_model_free(model);
    return 0;
}
