/* Reads a diagram, synthesises its controllers and prints the protocol.
 *
 *     cc synthesise_diagram.c $(pkg-config --cflags --libs epsynth) */
#include <epsynth/epsynth.h>
#include <stdio.h>

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: synthesise_diagram MODEL\n", stderr);
        return 2;
    }
    bn_messages messages = {0};
    eps_model *model = NULL;
    bn_result *result = NULL;
    bn_text xml = {0};

    bn_status status = eps_model_read(&model, argv[1], &messages);
    if (status == BN_OK)
        status = bn_synthesise(&result, eps_model_network(model, &messages), NULL, &messages);
    if (status == BN_OK && result->verdict == BN_REALIZABLE)
        status = bn_protocol_write(&xml, result->protocol, &messages);

    for (size_t i = 0; i < messages.count; i++)
        fprintf(stderr, "%s:%u: %s\n", messages.at[i].file, messages.at[i].line, messages.at[i].text);
    if (status == BN_OK) fputs(xml.count ? xml.at : bn_verdict_name(result->verdict), stdout);

    bn_text_free(&xml);
    bn_result_free(result);
    eps_model_free(model);
    bn_messages_free(&messages);
    return status == BN_OK ? 0 : 2;
}
