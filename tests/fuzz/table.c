/* Distribution tables: read, varied, and compared with a protocol. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    bn_messages messages = {0};
    eps_model *twin = read_twin();
    if (accepted(eps_model_parse_table(twin, "fuzz", (const char *)data, size, &messages), &messages)) {
        bn_protocol *protocol = NULL;
        eps_table_comparison *comparison = NULL;
        if (eps_model_vary(twin, &(eps_variation){.sticking = "open"}, NULL) != BN_OK ||
            bn_protocol_read(&protocol, "models/twin.protocol.xml", NULL) != BN_OK ||
            eps_table_compare(&comparison, twin, protocol, NULL) != BN_OK ||
            comparison->cells != comparison->matched + comparison->unchecked + comparison->differences.count)
            abort();
        eps_table_comparison_free(comparison);
        bn_protocol_free(protocol);
    }
    eps_model_free(twin);
    return 0;
}
