/* Showing a scenario of a proof again. */
#ifndef CLI_REPLAY_H
#define CLI_REPLAY_H

#include "cli.h"

/* The simulate command for the run's model, variation and protocol in this scenario. The caller frees it. */
char *cli_replay_command(const cli_run *run, const bn_scenario *scenario);

#endif
