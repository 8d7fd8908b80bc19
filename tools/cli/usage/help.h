/* Help, and the wording that it shares with the manual page. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "run/command.h"

extern const char cli_about[], cli_about_models[], cli_about_exit_codes[];

/* The caller frees what these return. */
char *cli_usage_of(const cli_command *command);  /* "export MODEL --to FORMAT [options]" */
char *cli_spelling_of(const cli_option *option); /* "-o, --output FILE" */
char *cli_help_of(const cli_option *option);     /* with its choices */

void cli_print_help(const cli_command *const *commands, size_t count);
void cli_print_command_help(const cli_command *command);

#endif
