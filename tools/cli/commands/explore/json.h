/* An exploration as JSON. A field that is not known exactly is null, and has its bound beside it. A chance
 * is a lower bound if its rates_missing is not empty. */
#ifndef CLI_EXPLORE_JSON_H
#define CLI_EXPLORE_JSON_H

#include "run/run.h"

json_t *cli_json_exploration(const cli_run *run, const eps_exploration *exploration);

#endif
