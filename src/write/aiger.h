/* Binary AIGER: an input for each distinct reading and an output for each command, with symbols. */
#ifndef BN_AIGER_H
#define BN_AIGER_H

#include "src/model/logic.h"

void bn_write_aiger(bn_text *out, const bn_logic *logic);

#endif
