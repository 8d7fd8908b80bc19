/* Protocols: read, then bound to a diagram and judged. */
#include "fuzz.h"

#include <stdio.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    FILE *file = tmpfile();
    if (!file || fwrite(data, 1, size, file) != size || fflush(file) != 0) abort();
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
    bn_messages messages = {0};
    bn_protocol *protocol = NULL;
    if (accepted(bn_protocol_read(&protocol, path, &messages), &messages)) {
        eps_model *twin = read_twin();
        bn_proof *proof = NULL;
        if (accepted(bn_verify(&proof, eps_model_network(twin, NULL), protocol, NULL, &messages), &messages))
            bn_proof_free(proof);
        eps_model_free(twin);
    }
    bn_protocol_free(protocol);
    fclose(file);
    return 0;
}
