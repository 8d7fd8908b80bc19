/* Showing a scenario of a proof again. */
#ifndef CLI_REPLAY_H
#define CLI_REPLAY_H

#include "run/run.h"

/* The simulate command for the run's model, variation and protocol after this history. The caller
 * frees it. */
char *cli_replay_command(const cli_run *run, const bn_string_lists *history);
/* The same for the positions just after a hazard's closing, which no steady state has. */
char *cli_replay_hazard(const cli_run *run, const bn_violation *hazard);

#endif
