/* A process for each variation, so that a crash or a hang costs only its row. */
#ifndef CLI_SWEEP_JOBS_H
#define CLI_SWEEP_JOBS_H

#include "grid.h"

/* Runs the points first, first + step, ... and prints their rows in that order. */
cli_exit cli_run_jobs(cli_run *run, const cli_grid *grid, size_t first, size_t step, size_t jobs);

#endif
