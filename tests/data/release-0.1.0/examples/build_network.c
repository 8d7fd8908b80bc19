/* Builds a Boolean network in code and prints its local contracts, with the core alone:
 * a pump fills a pipe, and a valve must deliver from the pipe or from a tank. */
#include <epsynth/core.h>
#include <stdio.h>

static bn_status build(bn_network **out, bn_messages *messages)
{
    bn_builder *builder = bn_builder_new("Water supply");
    bn_builder_subsystem(builder, "pump");
    bn_builder_input(builder, "mains");
    bn_builder_control(builder, "run");
    bn_builder_output(builder, "pressure", "mains and run");

    bn_builder_subsystem(builder, "valve");
    bn_builder_input(builder, "pressure");
    bn_builder_input(builder, "tank");
    bn_builder_control(builder, "use_tank");
    bn_builder_output(builder, "flow", "(use_tank and tank) or (not use_tank and pressure)");

    bn_builder_contract(builder, NULL);
    bn_builder_assume(builder, "mains");
    bn_builder_guarantee(builder, "flow");
    return bn_builder_finish(out, builder, messages);
}

static void print_contracts(const bn_protocol *protocol)
{
    for (size_t i = 0; i < protocol->controllers.count; i++) {
        const bn_controller *controller = &protocol->controllers.at[i];
        for (size_t j = 0; j < controller->contracts.count; j++)
            printf("%s: assume %s, guarantee %s\n", controller->id, controller->contracts.at[j].assume,
                   controller->contracts.at[j].guarantee);
    }
}

int main(void)
{
    bn_messages messages = {0};
    bn_network *network = NULL;
    bn_result *result = NULL;

    bn_status status = build(&network, &messages);
    if (status == BN_OK) status = bn_synthesise(&result, network, NULL, &messages);
    if (status == BN_OK) puts(bn_verdict_name(result->verdict));
    if (status == BN_OK && result->protocol) print_contracts(result->protocol);
    for (size_t i = 0; i < messages.count; i++) fprintf(stderr, "%s\n", messages.at[i].text);

    bn_result_free(result);
    bn_network_free(network);
    bn_messages_free(&messages);
    return status == BN_OK ? 0 : 2;
}
