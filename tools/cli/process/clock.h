/* The time, and the end of a run that computes far past its limit. */
#ifndef CLI_CLOCK_H
#define CLI_CLOCK_H

#include <stdbool.h>

double cli_now(void); /* seconds on a steady clock */
/* Ends the run with exit 3 if it computes for some seconds more than these, since one BDD operation can run
 * long without a look at the clock. Waiting, as for a slow pipe, does not count. */
void cli_watch_time(double seconds, bool as_json);

#endif
