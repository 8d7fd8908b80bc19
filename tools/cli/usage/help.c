#include "help.h"

#include "print/layout.h"

#include <stdlib.h>
#include <string.h>

enum { COMMAND_COLUMN = 14, OPTION_COLUMN = 26 };

const char cli_about[] =
    "From the single-line diagram of an aircraft's electric power system and a contract, "
    "epsynth synthesises proved contactor logic, or says why there is none.";
const char cli_about_models[] =
    "MODEL is a diagram, a netlist or a Boolean network, recognised by content; - is standard input.";
const char cli_about_exit_codes[] =
    "Exit 0: yes. 1: no, proved. 2: bad input or usage. 3: undecided within the limits.";

char *cli_usage_of(const cli_command *command)
{
    bn_strings words = {0};
    bn_strings_add(&words, command->name);
    for (size_t i = 0; i < CLI_MAX_OPERANDS && command->operands[i]; i++)
        bn_strings_add(&words, command->operands[i]);
    cli_arguments options = cli_options_of(command);
    for (size_t i = 0; i < options.count; i++) {
        const cli_option *option = options.at[i].option;
        if (!option->required) continue;
        char *word = option->letter ? cli_format("-%c %s", option->letter, option->value)
                                    : cli_format("--%s %s", option->name, option->value);
        bn_strings_add(&words, word);
        free(word);
    }
    bn_strings_add(&words, "[options]");
    char *usage = cli_join(&words, " ");
    bn_strings_free(&words);
    return usage;
}

char *cli_spelling_of(const cli_option *option)
{
    const char *gap = option->value ? " " : "", *value = option->value ? option->value : "";
    return option->letter ? cli_format("-%c, --%s%s%s", option->letter, option->name, gap, value)
                          : cli_format("--%s%s%s", option->name, gap, value);
}

char *cli_help_of(const cli_option *option)
{
    if (!option->choice) return cli_format("%s", option->help);
    bn_strings choices = cli_choices_of(option);
    char *all = cli_join(&choices, ", "), *help = cli_format("%s One of: %s.", option->help, all);
    free(all);
    bn_strings_free(&choices);
    return help;
}

static void print_entry(const char *term, size_t column, const char *text)
{
    char *label = cli_format("  %s ", term);
    cli_print_folded(stdout, label, column, "%s", text);
    free(label);
}

/* Each with a blank line after it. */
static void print_paragraphs(const char *text)
{
    do {
        size_t length = strcspn(text, "\n");
        cli_print_folded(stdout, "", 0, "%.*s", (int)length, text);
        cli_print(stdout, "\n");
        text += length;
    } while (*text++);
}

void cli_print_help(const cli_command *const *commands, size_t count)
{
    cli_print(stdout, "Usage: epsynth COMMAND MODEL [options]\n\n");
    print_paragraphs(cli_about);
    cli_print(stdout, "Commands:\n");
    for (size_t i = 0; i < count; i++) print_entry(commands[i]->name, COMMAND_COLUMN, commands[i]->summary);
    cli_print(stdout, "\n%s\n%s\nSee epsynth COMMAND --help for its options, and epsynth --version.\n",
              cli_about_models, cli_about_exit_codes);
}

void cli_print_command_help(const cli_command *command)
{
    char *usage = cli_usage_of(command);
    cli_print(stdout, "Usage: epsynth %s\n\n", usage);
    free(usage);
    print_paragraphs(command->description);
    cli_print(stdout, "Options:\n");
    cli_arguments options = cli_options_of(command);
    for (size_t i = 0; i < options.count; i++) {
        char *spelling = cli_spelling_of(options.at[i].option), *help = cli_help_of(options.at[i].option);
        print_entry(spelling, OPTION_COLUMN, help);
        free(spelling);
        free(help);
    }
    print_entry("-h, --help", OPTION_COLUMN, "Show this help.");
    if (command->example) cli_print(stdout, "\nExample: epsynth %s\n", command->example);
    cli_print(stdout, "\n%s\n", cli_about_exit_codes);
}
