#include "timeout.h"

#include "process/clock.h"
#include "process/status_line.h"

#include <stdlib.h>

#define DEFAULT_TIMEOUT 300.0
#define QUIET_SECONDS 1.0
#define NO_TIME_LEFT 1e-9 /* 0 would mean no limit */

void cli_progress(const cli_run *run, const char *activity)
{
    double seconds = cli_now() - run->started;
    if (seconds < QUIET_SECONDS) return;
    char *line = cli_format("epsynth: %.48s, %.0f s (Ctrl-C stops)", activity, seconds),
         *shown = bn_escape(line);
    cli_status_line_show(shown);
    free(shown);
    free(line);
}

static bool on_progress(void *run, const char *activity, double seconds)
{
    (void)seconds; /* of one call, not of the run */
    cli_progress(run, activity);
    return true;
}

double cli_timeout(const cli_run *run)
{
    return cli_number(run, "timeout", DEFAULT_TIMEOUT);
}

bn_limits cli_limits(cli_run *run)
{
    bn_limits limits = {.progress = on_progress, .context = run};
    double allowed = cli_timeout(run), left = allowed - (cli_now() - run->started);
    if (allowed <= 0 || run->command->times_each_job) return limits;
    limits.timeout = left > NO_TIME_LEFT ? left : NO_TIME_LEFT;
    cli_watch_time(left, cli_given(run, "json"));
    return limits;
}

void cli_deliver(cli_run *run)
{
    cli_stop_watching_time();
    run->delivering = true;
}
