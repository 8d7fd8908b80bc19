/* The results of synthesis and proof, for people and as JSON. */
#ifndef CLI_VERDICT_H
#define CLI_VERDICT_H

#include "cli.h"

extern const cli_option cli_stats_options[];

/* verdict.c */
void cli_print_verdict(FILE *to, const cli_run *run); /* of run->result */
void cli_print_controllers(FILE *to, const bn_protocol *protocol);
void cli_print_default_contract(FILE *to, const cli_run *run); /* says so if the model has it */
void cli_print_list(FILE *to, const char *label, const bn_strings *items, const char *if_empty);
bn_strings cli_lines_of(const bn_controller *controller, bn_line_kind kind); /* readings, or else ids */

/* synth.c */
json_t *cli_json_subsystems(const bn_protocol *protocol); /* empty for NULL */

/* statistics.c */
json_t *cli_json_statistics(const cli_run *run, const bn_statistics *statistics);
void cli_print_statistics(const cli_run *run, const bn_statistics *statistics); /* if --stats is given */

#endif
