/* The last stage of synthesis: interlocks for proved logic. */
#ifndef BN_SYNTH_INTERLOCKS_H
#define BN_SYNTH_INTERLOCKS_H

#include "src/base/work.h"
#include <epsynth/synthesis.h>

/* Derives interlocks, writes them into the protocol and proves them as written. A hazard that is left goes
 * into the protocol too. Sets the result's `interlocks`, and adds to its notes. It does nothing for a network
 * that has no switching rules. */
bn_status bn_add_interlocks(bn_protocol *protocol, bn_network *network, bn_result *result, bn_work *work,
                            bn_messages *messages);

#endif
