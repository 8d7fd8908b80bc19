/* The load analysis as JSON. */
#ifndef CLI_LOADS_JSON_H
#define CLI_LOADS_JSON_H

#include "run/run.h"

json_t *cli_json_load_analysis(const cli_run *run, const eps_load_analysis *analysis);

#endif
