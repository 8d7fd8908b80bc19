/* The list of commands, which commands.def gives. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "run/command.h"

extern const cli_command *const cli_commands[];
extern const size_t cli_command_count;

#endif
