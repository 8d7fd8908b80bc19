/* What happens in one scenario, for the commands that show it. */
#ifndef CLI_SCENARIO_H
#define CLI_SCENARIO_H

#include "run/run.h"

/* Such as "G1 and G2 meet through GC1, AT, GC2". The caller frees it. */
char *cli_describe_paralleling(const eps_paralleling *pair);
void cli_print_cycle(const bn_string_lists *cycle); /* of an oscillation */

#endif
