/* The time limit of a run, and its progress. */
#ifndef CLI_TIMEOUT_H
#define CLI_TIMEOUT_H

#include "run.h"

double cli_timeout(const cli_run *run); /* --timeout or its default; 0 is none */
/* What is left of --timeout, with progress. Ask anew for each call of the library. It also sets the
 * watchdog, until cli_deliver. */
bn_limits cli_limits(cli_run *run);
/* The work is done, and its result is about to be printed: no limit may cut that off. */
void cli_deliver(cli_run *run);
/* Shows the activity if standard error is a terminal and the run has lasted a second. */
void cli_progress(const cli_run *run, const char *activity);

#endif
