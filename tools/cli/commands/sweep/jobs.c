#include "jobs.h"

#include "process/clock.h"
#include "process/exhaustion.h"
#include "process/status_line.h"
#include "process/worker.h"
#include "row.h"
#include "run/timeout.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LEAD = 4096 /* rows that may finish ahead of a slow one */, WAKE_MILLISECONDS = 250 };
#define GRACE_SECONDS 0.7 /* past the timeout, before a child is ended */

typedef struct {
    pid_t child;
    size_t row;
    double started;
    bool overdue;
} job;

typedef struct {
    cli_run *run;
    job *jobs;
    struct pollfd *pipes; /* by job */
    size_t running;
    json_t *outcomes[LEAD]; /* by row, modulo LEAD; NULL until it has finished */
} pool;

static void finish(pool *p, size_t row, json_t *outcome, double seconds)
{
    json_object_set_new(outcome, "seconds", json_real((double)(long)(seconds * 1e6) / 1e6));
    p->outcomes[row % LEAD] = outcome;
}

/* False if the system has no process or pipe to spare. */
static bool start(pool *p, size_t row, const eps_variation *variation)
{
    int ends[2];
    if (pipe(ends) != 0) return false;
    double started = cli_now();
    pid_t child = cli_fork_worker();
    if (child == 0) {
        close(ends[0]);
        _exit(json_dumpfd(cli_outcome_find(p->run, variation), ends[1], JSON_COMPACT) != 0);
    }
    close(ends[1]);
    if (child < 0) {
        close(ends[0]);
        return false;
    }
    p->jobs[p->running] = (job){.child = child, .row = row, .started = started};
    p->pipes[p->running++] = (struct pollfd){.fd = ends[0], .events = POLLIN};
    return true;
}

/* A child writes only when its work is done, so reading to the end does not hold up the others. */
static void collect(pool *p, size_t index)
{
    job done = p->jobs[index];
    json_t *outcome = json_loadfd(p->pipes[index].fd, 0, NULL);
    int status = 0;
    close(p->pipes[index].fd);
    waitpid(done.child, &status, 0);
    if (!outcome && done.overdue) outcome = cli_outcome_failed("unknown", "timed out");
    if (!outcome) {
        char *note = WIFSIGNALED(status) ? cli_format("ended by signal %d", WTERMSIG(status))
                                         : cli_format("ended with exit %d", WEXITSTATUS(status));
        outcome = cli_outcome_failed("crashed", note);
        free(note);
    }
    finish(p, done.row, outcome, cli_now() - done.started);
    p->running--;
    p->jobs[index] = p->jobs[p->running];
    p->pipes[index] = p->pipes[p->running];
}

static void wait_for_any(pool *p)
{
    if (poll(p->pipes, p->running, WAKE_MILLISECONDS) < 0) return;
    double timeout = cli_timeout(p->run);
    for (size_t i = p->running; i-- > 0;) {
        if (p->pipes[i].revents)
            collect(p, i);
        else if (timeout > 0 && cli_now() - p->jobs[i].started > timeout + GRACE_SECONDS)
            p->jobs[i].overdue = kill(p->jobs[i].child, SIGKILL) == 0;
    }
}

static void abandon(pool *p)
{
    while (p->running) {
        kill(p->jobs[0].child, SIGKILL);
        collect(p, 0);
    }
    for (size_t i = 0; i < LEAD; i++) json_decref(p->outcomes[i]);
    free(p->jobs);
    free(p->pipes);
}

cli_exit cli_run_jobs(cli_run *run, const cli_grid *grid, size_t first, size_t step, size_t jobs)
{
    pool p = {.run = run,
              .jobs = cli_allocated(calloc(jobs, sizeof *p.jobs)),
              .pipes = cli_allocated(calloc(jobs, sizeof *p.pipes))};
    size_t rows = first < grid->points ? (grid->points - first - 1) / step + 1 : 0, begun = 0, written = 0;
    cli_exit code = CLI_YES;
    cli_deliver(run);
    /* Flushing first also keeps a child from inheriting unwritten rows. main reports a failed write. */
    while (fflush(stdout) == 0 && !ferror(stdout) && written < rows) {
        for (; begun < rows && p.running < jobs && begun - written < LEAD; begun++) {
            eps_variation variation = cli_grid_variation(grid, first + begun * step);
            if (start(&p, begun, &variation)) continue;
            if (p.running) break;
            finish(&p, begun, cli_outcome_failed("error", strerror(errno)), 0);
        }
        char activity[64];
        snprintf(activity, sizeof activity, "%zu of %zu variations done", begun - p.running, rows);
        cli_progress(run, activity);
        if (p.running) wait_for_any(&p);
        for (; p.outcomes[written % LEAD]; written++) {
            json_t **outcome = &p.outcomes[written % LEAD];
            if (!cli_outcome_is_decided(*outcome)) code = CLI_UNDECIDED;
            cli_status_line_clear();
            cli_print_row(run, grid, first + written * step, *outcome);
            json_decref(*outcome);
            *outcome = NULL;
        }
    }
    abandon(&p);
    return code;
}
