/* A sweep: a grid of variations, a process for each, and a row for each. */
#ifndef CLI_SWEEP_H
#define CLI_SWEEP_H

#include "cli.h"

typedef enum {
    CLI_MAX_FAILURES,
    CLI_STICKING,
    CLI_ASSUME,
    CLI_INOPERATIVE,
    CLI_WITHOUT,
    CLI_AXES
} cli_axis_id;

typedef struct {
    bn_strings shown, values; /* as a row shows them, and as a variation takes them; none if not given */
} cli_axis;

/* Points count from 0, and the last axis moves fastest. */
typedef struct {
    cli_axis axes[CLI_AXES];
    const char *contract;
    size_t points;
} cli_grid;

/* sweep_grid.c. run->model must be read and not varied. Free the grid whatever this returns. */
cli_exit cli_grid_read(cli_grid *grid, cli_run *run);
void cli_grid_free(cli_grid *grid);
eps_variation cli_grid_variation(const cli_grid *grid, size_t point);
json_t *cli_grid_json(const cli_grid *grid, size_t point);
extern const char *const cli_axis_names[CLI_AXES];

/* sweep_row.c. An outcome is the part of a row that follows its variation. */
json_t *cli_outcome_find(cli_run *run, const eps_variation *variation); /* varies run->model */
json_t *cli_outcome_failed(const char *verdict, const char *note);
bool cli_outcome_is_decided(const json_t *outcome);
void cli_print_row_heading(const cli_grid *grid);
void cli_print_row(const cli_run *run, const cli_grid *grid, size_t point, json_t *outcome);

/* sweep_jobs.c. Runs the points first, first + step, ... and prints their rows in that order. */
cli_exit cli_run_jobs(cli_run *run, const cli_grid *grid, size_t first, size_t step, size_t jobs);

#endif
