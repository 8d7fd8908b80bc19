/* What synthesis says of switching. */
#ifndef CLI_INTERLOCKS_H
#define CLI_INTERLOCKS_H

#include "run/run.h"

void cli_print_switching(FILE *to, const cli_run *run); /* whether run->result is safe in a transfer */
void cli_print_wires(FILE *to, const bn_protocol *protocol);

#endif
