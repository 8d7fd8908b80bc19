#include "eps/report/data.h"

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
