/* One row of a sweep, as CSV or JSON. */
#ifndef CLI_SWEEP_ROW_H
#define CLI_SWEEP_ROW_H

#include "grid.h"

/* An outcome is the part of a row that follows its variation. */
json_t *cli_outcome_find(cli_run *run, const eps_variation *variation);
json_t *cli_outcome_failed(const char *verdict, const char *note);
bool cli_outcome_is_decided(const json_t *outcome);
void cli_print_row_heading(const cli_grid *grid);
void cli_print_row(const cli_run *run, const cli_grid *grid, size_t point, json_t *outcome);

#endif
