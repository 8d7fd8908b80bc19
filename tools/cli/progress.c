/* The time limit, and the line that shows long work on a terminal. */
#include "cli.h"

#include <signal.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#define DEFAULT_TIMEOUT 300.0
#define QUIET_SECONDS 1.0
#define NO_TIME_LEFT 1e-9 /* 0 would mean no limit */

#define GRACE_SECONDS 6 /* of computing past the timeout, before the run is ended from outside */

static volatile sig_atomic_t line_shown, wants_json;

double cli_now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

void cli_progress_clear(void)
{
    static const char erase[] = "\r\033[K";
    if (line_shown && write(STDERR_FILENO, erase, sizeof erase - 1) > 0) line_shown = 0;
}

/* Dies of the signal, so that a shell loop stops too. Output files are written whole or not at all. */
static void on_interrupt(int number)
{
    cli_progress_clear();
    signal(number, SIG_DFL);
    raise(number);
}

void cli_progress(const cli_run *run, const char *activity)
{
    double seconds = cli_now() - run->started;
    if (seconds < QUIET_SECONDS || !isatty(STDERR_FILENO)) return;
    if (!line_shown && signal(SIGINT, on_interrupt) == SIG_IGN) signal(SIGINT, SIG_IGN);
    line_shown = 1;
    fprintf(stderr, "\r\033[Kepsynth: %.48s, %.0f s (Ctrl-C stops)", activity, seconds);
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

static void on_overrun(int number)
{
    static const char message[] =
        "epsynth: time ran out in a step that cannot be stopped, so the verdict is unknown\n";
    static const char object[] = "{\"verdict\": \"unknown\"}\n";
    (void)number;
    cli_progress_clear();
    if (write(STDERR_FILENO, message, sizeof message - 1) > 0 && wants_json)
        (void)!write(STDOUT_FILENO, object, sizeof object - 1);
    _exit(CLI_UNDECIDED);
}

/* One BDD operation can run long without a look at the clock. This timer counts no waiting, as for a slow
 * pipe. */
static void watch(const cli_run *run, double seconds)
{
    wants_json = cli_given(run, "json") && run->command != &cli_sweep;
    signal(SIGVTALRM, on_overrun);
    setitimer(ITIMER_VIRTUAL,
              &(struct itimerval){.it_value.tv_sec = (time_t)(seconds < 1e7 ? seconds : 1e7) + GRACE_SECONDS},
              NULL);
}

bn_limits cli_limits(cli_run *run)
{
    bn_limits limits = {.progress = on_progress, .context = run};
    double allowed = cli_timeout(run), left = allowed - (cli_now() - run->started);
    if (allowed > 0) limits.timeout = left > NO_TIME_LEFT ? left : NO_TIME_LEFT;
    if (allowed > 0) watch(run, limits.timeout);
    return limits;
}
