/* From the options of a sweep to its grid of variations. */
#ifndef CLI_SWEEP_GRID_H
#define CLI_SWEEP_GRID_H

#include "run/run.h"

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
    bn_strings assessed; /* with --hours: the contracts of every row */
    size_t points;
} cli_grid;

/* run->model must be read and not varied. Free the grid whatever this returns. */
cli_exit cli_grid_read(cli_grid *grid, cli_run *run);
void cli_grid_free(cli_grid *grid);
eps_variation cli_grid_variation(const cli_grid *grid, size_t point);
json_t *cli_grid_json(const cli_grid *grid, size_t point);
extern const char *const cli_axis_names[CLI_AXES];

#endif
