/* A controller's drive stage: its coil outputs, from the commands and the state of the contactors. */
#ifndef BN_CODE_DRIVE_H
#define BN_CODE_DRIVE_H

#include "src/model/logic.h"
#include <epsynth/export.h>

void bn_write_drive_legend(bn_text *out, bn_logic_format format); /* a comment on what all of them do */
void bn_write_drive(bn_text *out, bn_logic_format format, const bn_logic *logic,
                    const bn_bound_controller *controller, const char *name);

#endif
