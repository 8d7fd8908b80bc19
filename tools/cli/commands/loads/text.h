/* The load analysis for people. */
#ifndef CLI_LOADS_TEXT_H
#define CLI_LOADS_TEXT_H

#include "run/run.h"

void cli_print_load_analysis(const cli_run *run, const eps_load_analysis *analysis);

#endif
