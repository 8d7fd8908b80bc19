#include "command.h"

#include <stdlib.h>
#include <string.h>

size_t cli_place_of(const cli_arguments *arguments, const char *name)
{
    size_t place = 0;
    while (place < arguments->count && strcmp(arguments->at[place].option->name, name) != 0) place++;
    return place;
}

cli_arguments cli_options_of(const cli_command *command)
{
    cli_arguments arguments = {0};
    for (size_t table = 0; table < CLI_MAX_TABLES; table++)
        for (const cli_option *option = command->options[table]; option && option->name; option++)
            if (cli_place_of(&arguments, option->name) == arguments.count &&
                arguments.count < CLI_MAX_OPTIONS)
                arguments.at[arguments.count++].option = option;
    return arguments;
}

void cli_arguments_free(cli_arguments *arguments)
{
    for (size_t i = 0; i < arguments->count; i++) {
        free(arguments->at[i].value);
        bn_strings_free(&arguments->at[i].values);
    }
}

bn_strings cli_choices_of(const cli_option *option)
{
    bn_strings choices = {0};
    for (size_t i = 0; option->choice && option->choice(i); i++) bn_strings_add(&choices, option->choice(i));
    return choices;
}
