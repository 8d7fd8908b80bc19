#include "eps/report/data.h"

#include <math.h>

void eps_json_set(json_t *object, const char *key, json_t *value)
{
    if (json_object_set_new(object, key, value)) bn_out_of_memory();
}

void eps_json_add(json_t *array, json_t *value)
{
    if (json_array_append_new(array, value)) bn_out_of_memory();
}

json_t *eps_json_array(json_t *object, const char *key)
{
    eps_json_set(object, key, json_array());
    return json_object_get(object, key);
}

json_t *eps_json_indices(const bn_indices *indices)
{
    json_t *array = json_array();
    BN_EACH (index, *indices) eps_json_add(array, json_integer(*index));
    return array;
}

json_t *eps_json_number_if(bool known, double value)
{
    return known && isfinite(value) ? json_real(value) : json_null();
}

json_t *eps_json_left_out(const char *reason)
{
    return json_pack("{ss}", "leftOut", reason);
}

json_t *eps_json_failure(bn_messages *messages)
{
    const char *reason = NULL;
    BN_EACH (message, *messages)
        if (!reason && message->severity == BN_ERROR) reason = message->text;
    json_t *failure = eps_json_left_out(reason ? reason : "a limit was reached");
    bn_messages_free(messages);
    return failure;
}
