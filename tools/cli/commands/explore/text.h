/* An exploration for people. */
#ifndef CLI_EXPLORE_TEXT_H
#define CLI_EXPLORE_TEXT_H

#include "run/run.h"

void cli_print_exploration(const cli_run *run, const eps_exploration *exploration);

#endif
