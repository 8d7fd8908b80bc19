#include "eps/load/load.h"

#include "eps/encode/encode.h"
#include "eps/read/attributes.h"
#include "eps/read/read.h"
#include "eps/simulate/replay.h"
#include "src/base/unicode.h"
#include "src/read/decode.h"
#include "src/read/network.h"

static eps_model *model_of_network(bn_network *network)
{
    if (!network) return NULL;
    eps_model *model = BN_NEW(eps_model, 1);
    model->network = network;
    return model;
}

static bn_network *encode(const void *diagram)
{
    return eps_encode(diagram, EPS_REACH_CHEAPER);
}

static eps_model *model_of_diagram(eps_diagram *diagram)
{
    if (!diagram) return NULL;
    eps_model *model = model_of_network(bn_network_new(diagram->name, diagram->file));
    model->network->model = model->diagram = diagram;
    model->network->encode = encode;
    model->network->simulator = &eps_simulator;
    return model;
}

static bool is_xml(const char *text)
{
    uint32_t first = ' ';
    while (*text && bn_is_space(first)) first = bn_next_character(&text);
    return first == '<';
}

static bn_status parse(eps_model **out, const char *file, const char *bytes, size_t size, bn_work *work,
                       bn_messages *messages)
{
    bn_messages own = {0}, *log = messages ? messages : &own;
    bn_text text = {0};
    bn_element root = {0};
    eps_model *model = NULL;
    char *parts = eps_element_names(EPS_KIND_COUNT);
    char *elements = eps_element_names(EPS_ELEMENT_COUNT);
    bn_vocabulary vocabulary = {.root = "eps",
                                .children = elements,
                                .descendants = "assume guarantee",
                                .quota = {parts, EPS_TOO_MANY_COMPONENTS, EPS_MOST_COMPONENTS},
                                .other = &bn_network_vocabulary};
    bn_status status = bn_decode(&text, file, bytes, size, log);
    if (status == BN_OK)
        status = is_xml(text.at) ? bn_xml_parse(&root, file, text.at, &vocabulary, work, log)
                                 : eps_netlist_parse(&root, file, text.at, log);
    if (status == BN_OK && strcmp(root.name, "network") == 0)
        model = model_of_network(bn_network_from_xml(&root, log));
    else if (status == BN_OK)
        model = model_of_diagram(eps_diagram_from_xml(&root, log));
    bn_element_free(&root);
    bn_text_free(&text);
    bn_messages_free(&own);
    free(parts);
    free(elements);
    *out = model;
    if (status != BN_OK) return status;
    return model ? BN_OK : BN_ERR_INPUT;
}

bn_status eps_model_parse(eps_model **out, const char *file, const char *bytes, size_t size,
                          bn_messages *messages)
{
    return parse(out, file, bytes, size, NULL, messages);
}

bn_status eps_model_read_within(eps_model **out, const char *path, const bn_limits *limits,
                                bn_messages *messages)
{
    bn_text bytes = {0};
    bn_work work;
    bn_work_start(&work, limits);
    work.activity = "reading";
    *out = NULL;
    bn_status status = bn_read_bytes(&bytes, path, messages);
    if (status == BN_OK) status = parse(out, path, bytes.at, bytes.count, &work, messages);
    bn_text_free(&bytes);
    return status;
}

bn_status eps_model_read(eps_model **out, const char *path, bn_messages *messages)
{
    return eps_model_read_within(out, path, NULL, messages);
}

eps_model *eps_model_copy(const eps_model *model)
{
    eps_model *copy = model->diagram ? model_of_diagram(eps_diagram_copy(model->diagram))
                                     : model_of_network(bn_network_working_copy(model->network));
    copy->contract_chosen = model->contract_chosen;
    copy->assume = bn_copy(model->assume);
    copy->max_failures = bn_copy(model->max_failures);
    copy->sticking = model->sticking;
    return copy;
}

void eps_model_replace(eps_model *model, eps_model *copy)
{
    eps_model old = *model;
    bn_network_swap(old.network, copy->network);
    *model = *copy;
    model->network = old.network;
    old.network = copy->network;
    *copy = old;
    eps_model_free(copy);
}

void eps_model_free(eps_model *model)
{
    if (!model) return;
    bn_network_free(model->network);
    eps_diagram_free(model->diagram);
    free(model->assume);
    free(model->max_failures);
    free(model);
}

bn_network *eps_model_network(eps_model *model, bn_messages *messages)
{
    (void)messages; /* the reader has refused whatever could not be encoded */
    return model->network;
}

const char *eps_model_name(const eps_model *model)
{
    return model->network->name;
}

bool eps_model_is_diagram(const eps_model *model)
{
    return model->diagram != NULL;
}

bool eps_model_has_default_contract(const eps_model *model)
{
    return model->diagram && model->diagram->default_contract;
}
