/* A controller's commands, from its readings: a statement for each line of the protocol. */
#ifndef BN_CODE_CONTROLLER_H
#define BN_CODE_CONTROLLER_H

#include "src/model/logic.h"
#include <epsynth/export.h>

bn_status bn_write_controller(bn_text *out, bn_logic_format format, const bn_logic *logic,
                              const bn_bound_controller *controller, const char *name, bn_messages *messages);

#endif
