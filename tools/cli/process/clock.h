/* The time, and the end of a run that goes on past its limit. */
#ifndef CLI_CLOCK_H
#define CLI_CLOCK_H

#include <stdbool.h>

/* What --json prints when time runs out before there is a result. */
#define CLI_UNKNOWN_JSON "{\"verdict\": \"unknown\"}\n"

double cli_now(void); /* seconds on a steady clock */
/* The watchdog: ends the run with exit 3 less than a second after these, which may be negative. It is the
 * last resort, for steps that do not look at the clock. */
void cli_watch_time(double seconds, bool as_json);
/* Call it when there is a result, before any of it is written. A slow reader then gets all of it. */
void cli_stop_watching_time(void);

#endif
