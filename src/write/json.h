/* Results as Jansson values, for writers that put them into something larger. The caller owns each. */
#ifndef BN_WRITE_JSON_H
#define BN_WRITE_JSON_H

#include <epsynth/json.h>
#include <jansson.h>

json_t *bn_json_strings(const bn_strings *strings);
json_t *bn_json_local_contracts(const bn_controller *controller);
json_t *bn_json_result(const bn_result *result);
json_t *bn_json_proof(const bn_proof *proof);

#endif
