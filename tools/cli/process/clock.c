#include "clock.h"

#include "exit.h"
#include "status_line.h"

#include <math.h>
#include <signal.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

/* Past the timeout, before the run is ended from outside. */
#ifdef __SANITIZE_ADDRESS__
#define GRACE_SECONDS 4.0 /* everything takes several times as long */
#else
#define GRACE_SECONDS 0.8
#endif
#define SOONEST 1e-3 /* a timer of 0 would never fire */
#define LATEST 1e8

static volatile sig_atomic_t wants_json;

double cli_now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void on_overrun(int number)
{
    static const char message[] = "epsynth: time ran out before there was a result; try a longer --timeout\n";
    (void)number;
    cli_status_line_clear(); /* NOLINT(bugprone-signal-handler,cert-sig30-c): it only writes */
    if (wants_json) (void)!write(STDOUT_FILENO, CLI_UNKNOWN_JSON, sizeof CLI_UNKNOWN_JSON - 1);
    (void)!write(STDERR_FILENO, message, sizeof message - 1);
    _exit(CLI_UNDECIDED);
}

void cli_watch_time(double seconds, bool as_json)
{
    double delay = fmin(fmax(seconds + GRACE_SECONDS, SOONEST), LATEST), whole = floor(delay);
    struct itimerval timer = {.it_value = {(time_t)whole, (suseconds_t)((delay - whole) * 1e6)}};
    wants_json = as_json;
    signal(SIGALRM, on_overrun);
    setitimer(ITIMER_REAL, &timer, NULL);
}

void cli_stop_watching_time(void)
{
    setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
}
