/* Time by stage, and the solvers' work. */
#ifndef CLI_STATISTICS_H
#define CLI_STATISTICS_H

#include "run/run.h"

json_t *cli_json_statistics(const cli_run *run, const bn_statistics *statistics);
void cli_print_statistics(const cli_run *run, const bn_statistics *statistics); /* if --stats is given */

#endif
