/* The steps from the command line to a model, a network, a protocol and a state. Each does the earlier ones
 * that it needs, once. */
#ifndef CLI_LOAD_H
#define CLI_LOAD_H

#include "run/run.h"

cli_exit cli_read_model(cli_run *run);   /* the first operand, with --table and --loads */
cli_exit cli_load_model(cli_run *run);   /* the same, with its other variations */
cli_exit cli_load_diagram(cli_run *run); /* the same, but refuses a network file */
cli_exit cli_load_network(cli_run *run);
cli_exit cli_synthesise(cli_run *run); /* CLI_YES for any verdict */
cli_exit cli_read_protocol(cli_run *run, const char *path);
/* Reads --protocol, or else synthesises. If that gives no protocol, says why on standard error. */
cli_exit cli_load_protocol(cli_run *run);
/* Simulates the scenario of cli_scenario_options, under --close, --protocol or synthesised logic. */
cli_exit cli_load_state(eps_state **out, cli_run *run);

#endif
