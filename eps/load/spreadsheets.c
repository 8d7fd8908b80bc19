/* Adding a distribution table or a load list to a model. */
#include "eps/read/spreadsheets.h"
#include "eps/load/load.h"
#include "src/model/network.h"
#include "src/read/decode.h"

typedef bn_status (*addition)(eps_diagram *diagram, const char *file, const char *bytes, size_t size,
                              bn_messages *messages);

static bn_status add_table(eps_diagram *diagram, const char *file, const char *bytes, size_t size,
                           bn_messages *messages)
{
    if (diagram->table)
        return bn_error(messages, (bn_place){file, 0}, "the model has a table already, %s; merge the two",
                        diagram->table->file);
    eps_table *table = eps_table_parse(diagram, file, bytes, size, messages);
    return table ? eps_table_impose(diagram, table, messages) : BN_ERR_INPUT;
}

static bn_status add_loads(eps_diagram *diagram, const char *file, const char *bytes, size_t size,
                           bn_messages *messages)
{
    if (diagram->load_list)
        return bn_error(messages, (bn_place){file, 0}, "the model has a load list already, %s; merge the two",
                        diagram->load_list);
    diagram->load_list = bn_copy(file);
    return eps_load_list_parse(diagram, file, bytes, size, messages);
}

static bn_status add_bytes(eps_model *model, addition add, const char *file, const char *bytes, size_t size,
                           bn_messages *messages)
{
    if (!model->diagram)
        return bn_error(messages, (bn_place){model->network->file, 0},
                        "a network has no buses, so it takes no table and no load list");
    bn_messages own = {0};
    eps_model *copy = eps_model_copy(model);
    copy->diagram->events = eps_events_new(copy->diagram);
    bn_status status = add(copy->diagram, file, bytes, size, messages ? messages : &own);
    if (status == BN_OK) {
        eps_model_record_variation(copy);
        eps_model_replace(model, copy);
    } else {
        eps_model_free(copy);
    }
    bn_messages_free(&own);
    return status;
}

static bn_status add_file(eps_model *model, addition add, const char *path, bn_messages *messages)
{
    bn_text bytes = {0};
    bn_status status = bn_read_bytes(&bytes, path, messages);
    if (status == BN_OK) status = add_bytes(model, add, path, bytes.at, bytes.count, messages);
    bn_text_free(&bytes);
    return status;
}

bn_status eps_model_read_table(eps_model *model, const char *path, bn_messages *messages)
{
    return add_file(model, add_table, path, messages);
}

bn_status eps_model_parse_table(eps_model *model, const char *file, const char *bytes, size_t size,
                                bn_messages *messages)
{
    return add_bytes(model, add_table, file, bytes, size, messages);
}

bn_status eps_model_read_loads(eps_model *model, const char *path, bn_messages *messages)
{
    return add_file(model, add_loads, path, messages);
}

bn_status eps_model_parse_loads(eps_model *model, const char *file, const char *bytes, size_t size,
                                bn_messages *messages)
{
    return add_bytes(model, add_loads, file, bytes, size, messages);
}
