/* Transfers as JSON. */
#ifndef CLI_TRANSFERS_JSON_H
#define CLI_TRANSFERS_JSON_H

#include "run/run.h"

json_t *cli_json_transfers(const cli_run *run, const eps_transfers *transfers);

#endif
