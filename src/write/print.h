/* From formulas to text that a person can review. */
#ifndef BN_PRINT_H
#define BN_PRINT_H

#include "src/model/design.h"

/* One self-contained expression over the network's names, such as all(fed(T1, T2)). The caller frees it.
 * NULL if it would be longer than max_length bytes. */
char *bn_print_formula(bn_network *network, bn_lit formula, size_t max_length);

/* The design as a protocol, with shared parts as `let` lines and with earlier commands used by name. A
 * `let` reads only inputs and earlier lines, never outputs. If a local contract is too long to print that
 * way, the protocol has no local contracts at all. The caller owns the result. */
bn_protocol *bn_print_design(bn_network *network, const bn_design *design);

#endif
