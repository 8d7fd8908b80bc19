/* The options that several commands take, and what they ask of the library. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "run.h"

extern const cli_option cli_variation_options[]; /* for cli_variation */
extern const cli_option cli_synthesis_options[]; /* --method and the like, for cli_synthesis */
extern const cli_option cli_protocol_options[];  /* --protocol, for cli_load_protocol */
extern const cli_option cli_timeout_options[];   /* --timeout, for cli_limits */
extern const cli_option cli_json_options[];      /* --json */
extern const cli_option cli_scenario_options[];  /* for cli_load_state */
extern const cli_option cli_stats_options[];     /* --stats */

const char *cli_sticking_choice(size_t place); /* each word of --sticking, then NULL */

eps_variation cli_variation(const cli_run *run);
bn_method cli_method(const cli_run *run);
bn_synthesis_options cli_synthesis(cli_run *run);

#endif
