/* Results as JSON. Each writer appends one object, on one line. It has the fields that `synth --json` or
 * `verify --json` prints, less those that only the command knows, such as warnings and times. */
#ifndef EPSYNTH_JSON_H
#define EPSYNTH_JSON_H

#include <epsynth/proof.h>
#include <epsynth/synthesis.h>

BN_BEGIN_PUBLIC

void bn_result_write_json(bn_text *out, const bn_result *result);
void bn_proof_write_json(bn_text *out, const bn_proof *proof);

const char *bn_proof_verdict_name(const bn_proof *proof); /* "holds", "violated" or "unknown" */

BN_END_PUBLIC

#endif
