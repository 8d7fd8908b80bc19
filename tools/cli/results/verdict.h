/* The results of synthesis, and what those of other commands share with them. */
#ifndef CLI_VERDICT_H
#define CLI_VERDICT_H

#include "run/run.h"

enum { CLI_VALUE_COLUMN = 14 };

void cli_print_verdict(FILE *to, const cli_run *run); /* of run->result */
/* The contracts for rows of the model's table are only counted. The model may be NULL. */
void cli_print_controllers(FILE *to, const bn_protocol *protocol, const eps_model *model);
void cli_print_caveats(FILE *to, const cli_run *run, bool vacuous); /* and of a default contract */
void cli_print_scenario(FILE *to, const cli_run *run, const char *label, const bn_scenario *scenario);
void cli_print_list(FILE *to, const char *label, const bn_strings *items, const char *if_empty);

json_t *cli_json_result(const bn_result *result); /* as the library writes it */
/* Ends the object with name, default_contract, vacuous and warnings. */
void cli_json_add_model(json_t *object, const cli_run *run, bool vacuous);

#endif
