/* Protocols: read, then bound to a diagram and judged. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    bn_messages messages = {0};
    bn_protocol *protocol = NULL;
    if (accepted(bn_protocol_parse(&protocol, "fuzz", (const char *)data, size, &messages), &messages)) {
        eps_model *twin = read_twin();
        bn_proof *proof = NULL;
        if (accepted(bn_verify(&proof, eps_model_network(twin, NULL), protocol, NULL, &messages), &messages))
            bn_proof_free(proof);
        eps_model_free(twin);
    }
    bn_protocol_free(protocol);
    return 0;
}
