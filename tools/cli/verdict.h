/* The result of synthesis, for people and as JSON. */
#ifndef CLI_VERDICT_H
#define CLI_VERDICT_H

#include "cli.h"

void cli_print_verdict(FILE *to, const cli_run *run);

#endif
