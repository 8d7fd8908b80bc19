/* What the rated parts carry in one state. */
#ifndef CLI_RESULTS_LOADS_H
#define CLI_RESULTS_LOADS_H

#include "print/json.h"
#include <epsynth/simulation.h>

json_t *cli_json_loads(const eps_state *state);
void cli_print_loads(const eps_state *state); /* a table and an empty line; nothing if no part is rated */

/* To the thousandth, such as "74,257.1 VA". The caller frees it. */
char *cli_format_power(double amount, const char *unit);

#endif
