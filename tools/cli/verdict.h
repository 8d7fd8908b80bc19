/* The results of synthesis and proof, for people and as JSON. */
#ifndef CLI_VERDICT_H
#define CLI_VERDICT_H

#include "cli.h"

enum { CLI_VALUE_COLUMN = 14 };

extern const cli_option cli_stats_options[];

/* verdict.c */
void cli_print_verdict(FILE *to, const cli_run *run); /* of run->result */
void cli_print_controllers(FILE *to, const bn_protocol *protocol);
void cli_print_caveats(FILE *to, const cli_run *run, bool vacuous); /* and of a default contract */
void cli_print_scenario(FILE *to, const cli_run *run, const char *label, const bn_scenario *scenario);
void cli_print_list(FILE *to, const char *label, const bn_strings *items, const char *if_empty);
bn_strings cli_lines_of(const bn_controller *controller, bn_line_kind kind); /* readings, or else ids */

/* synth.c */
json_t *cli_json_subsystems(const bn_protocol *protocol); /* empty for NULL */

/* statistics.c */
json_t *cli_json_statistics(const cli_run *run, const bn_statistics *statistics);
void cli_print_statistics(const cli_run *run, const bn_statistics *statistics); /* if --stats is given */

#endif
