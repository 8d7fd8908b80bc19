/* The proof behind bn_verify, for callers that have their own clock. */
#ifndef BN_VERIFY_H
#define BN_VERIFY_H

#include "src/base/work.h"
#include <epsynth/proof.h>

/* Fills a zeroed proof, all but `vacuous` and the statistics. `options` may be NULL; its limits are not read.
 */
bn_status bn_prove(bn_proof *proof, bn_network *network, const bn_protocol *protocol,
                   const bn_proof_options *options, bn_work *work, bn_messages *messages);

#endif
