/* Expressions, as the assumption of a diagram. */
#include "fuzz.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    bn_messages messages = {0};
    eps_model *twin = read_twin();
    char *text = strndup((const char *)data, size);
    if (accepted(eps_model_vary(twin, &(eps_variation){.assume = text}, &messages), &messages) &&
        !eps_model_network(twin, NULL))
        abort();
    free(text);
    eps_model_free(twin);
    return 0;
}
