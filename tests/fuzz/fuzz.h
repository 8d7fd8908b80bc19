/* What the libFuzzer targets share. */
#ifndef FUZZ_H
#define FUZZ_H

#include <epsynth/epsynth.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A call fails if and only if it says why. Frees the messages. */
static inline bool accepted(bn_status status, bn_messages *messages)
{
    if ((status == BN_OK) != (messages->errors == 0)) abort();
    bn_messages_free(messages);
    return status == BN_OK;
}

static inline eps_model *read_twin(void)
{
    eps_model *twin = NULL;
    if (eps_model_read(&twin, "models/twin.xml", NULL) != BN_OK) abort();
    return twin;
}

#endif
