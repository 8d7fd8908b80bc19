#include "eps/model/model.h"

#include "eps/encode/encode.h"
#include "eps/read/read.h"
#include "eps/simulate/replay.h"
#include "src/base/unicode.h"
#include "src/read/decode.h"
#include "src/read/network.h"

static bool is_xml(const char *text)
{
    uint32_t first = ' ';
    while (*text && bn_is_space(first)) first = bn_next_character(&text);
    return first == '<';
}

bn_status eps_model_parse(eps_model **out, const char *file, const char *bytes, size_t size,
                          bn_messages *messages)
{
    bn_messages own = {0}, *log = messages ? messages : &own;
    bn_text text = {0};
    bn_element root = {0};
    eps_model model = {0};
    bn_status status = bn_decode(&text, file, bytes, size, log);
    if (status == BN_OK)
        status = is_xml(text.at) ? bn_xml_parse(&root, file, text.at, &eps_component_quota, log)
                                 : eps_netlist_parse(&root, file, text.at, log);
    if (status == BN_OK && strcmp(root.name, "network") == 0)
        model.network = bn_network_from_xml(&root, log);
    else if (status == BN_OK)
        model.diagram = eps_diagram_from_xml(&root, log);
    bn_element_free(&root);
    bn_text_free(&text);
    bn_messages_free(&own);
    *out = NULL;
    if (!model.network && !model.diagram) return BN_ERR_INPUT;
    *out = BN_NEW(eps_model, 1);
    **out = model;
    return BN_OK;
}

bn_status eps_model_read(eps_model **out, const char *path, bn_messages *messages)
{
    bn_text bytes = {0};
    *out = NULL;
    bn_status status = bn_read_bytes(&bytes, path, messages);
    if (status == BN_OK) status = eps_model_parse(out, path, bytes.at, bytes.count, messages);
    bn_text_free(&bytes);
    return status;
}

void eps_model_free(eps_model *model)
{
    if (!model) return;
    bn_network_free(model->network);
    eps_diagram_free(model->diagram);
    free(model);
}

bn_network *eps_model_network(eps_model *model, bn_messages *messages)
{
    (void)messages; /* the reader has refused whatever could not be encoded */
    if (model->network) return model->network;
    model->network = eps_encode(model->diagram, EPS_REACH_CHEAPER);
    model->network->simulator = &eps_simulator;
    model->network->simulated = model->diagram;
    return model->network;
}

const char *eps_model_name(const eps_model *model)
{
    return model->diagram ? model->diagram->name : model->network->name;
}

bool eps_model_is_diagram(const eps_model *model)
{
    return model->diagram != NULL;
}

bool eps_model_has_default_contract(const eps_model *model)
{
    return model->diagram && model->diagram->default_contract;
}
