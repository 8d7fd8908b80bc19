/* Load lists: read, and written out with their diagram. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    bn_messages messages = {0};
    bn_text text = {0};
    eps_model *galley = NULL;
    if (eps_model_read(&galley, "tests/data/galley.xml", NULL) != BN_OK) abort();
    if (accepted(eps_model_parse_loads(galley, "fuzz", (const char *)data, size, &messages), &messages))
        accepted(eps_export_diagram(&text, galley, &messages), &messages);
    bn_text_free(&text);
    eps_model_free(galley);
    return 0;
}
