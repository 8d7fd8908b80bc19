#include "commands.h"

#define COMMAND(command) extern const cli_command command;
#include "commands.def"
#undef COMMAND

const cli_command *const cli_commands[] = {
#define COMMAND(command) &command,
#include "commands.def"
#undef COMMAND
};
const size_t cli_command_count = sizeof cli_commands / sizeof(const cli_command *);
