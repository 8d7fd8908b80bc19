/* How a protocol compares with --table. */
#ifndef CLI_RESULTS_TABLE_H
#define CLI_RESULTS_TABLE_H

#include "run/run.h"

/* Both do nothing without --table, or if the protocol is only a part. */
void cli_print_table_comparison(const cli_run *run);
void cli_json_add_table(json_t *object, const cli_run *run);

/* Whether the comparison shows this violation, as it does a row's unless the logic has feedback. */
bool cli_table_shows(const cli_run *run, const bn_proof *proof, const bn_violation *violation);

#endif
