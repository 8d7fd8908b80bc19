#include "clock.h"

#include "exit.h"
#include "status_line.h"

#include <signal.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#define GRACE_SECONDS 6 /* of computing past the timeout, before the run is ended from outside */

static volatile sig_atomic_t wants_json;

double cli_now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void on_overrun(int number)
{
    static const char message[] =
        "epsynth: time ran out in a step that cannot be stopped, so the verdict is unknown\n";
    static const char object[] = "{\"verdict\": \"unknown\"}\n";
    (void)number;
    cli_status_line_clear(); /* NOLINT(bugprone-signal-handler,cert-sig30-c): it only writes */
    if (write(STDERR_FILENO, message, sizeof message - 1) > 0 && wants_json)
        (void)!write(STDOUT_FILENO, object, sizeof object - 1);
    _exit(CLI_UNDECIDED);
}

void cli_watch_time(double seconds, bool as_json)
{
    wants_json = as_json;
    signal(SIGVTALRM, on_overrun);
    setitimer(ITIMER_VIRTUAL,
              &(struct itimerval){.it_value.tv_sec = (time_t)(seconds < 1e7 ? seconds : 1e7) + GRACE_SECONDS},
              NULL);
}
