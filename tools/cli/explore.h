/* The two forms of an exploration. */
#ifndef CLI_EXPLORE_H
#define CLI_EXPLORE_H

#include "cli.h"

void cli_print_exploration(const cli_run *run, const eps_exploration *exploration);
json_t *cli_json_exploration(const cli_run *run, const eps_exploration *exploration);

#endif
