/* The assumptions as --inoperative leaves them. */
#ifndef CLI_ASSUMPTIONS_H
#define CLI_ASSUMPTIONS_H

#include "run/run.h"

/* With no inoperative part, the first prints nothing and the second gives null. */
void cli_print_assumptions(FILE *to, const cli_run *run);
json_t *cli_json_assumptions(const cli_run *run);

#endif
