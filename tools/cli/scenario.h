/* One scenario, for the commands that show it. */
#ifndef CLI_SCENARIO_H
#define CLI_SCENARIO_H

#include "cli.h"

extern const cli_option cli_scenario_options[];

/* Simulates the scenario of those options, under --close, --protocol or synthesised logic. */
cli_exit cli_load_state(eps_state **out, cli_run *run);
/* Such as "G1 and G2 meet through GC1, AT, GC2". The caller frees it. */
char *cli_describe_paralleling(const eps_paralleling *pair);

json_t *cli_json_lists(const bn_string_lists *lists);
void cli_print_cycle(const bn_string_lists *cycle); /* of an oscillation */

#endif
