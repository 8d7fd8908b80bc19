/* Writes the manual page and bash completion from the commands' own tables, for the build to install. */
#include "commands/commands.h"
#include "run/options.h"
#include "usage/help.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* The program's own text, which needs no escaping for a terminal. */
static void put(FILE *to, const char *text)
{
    fwrite(text, 1, strlen(text), to);
}

static void print_roff(FILE *to, const char *request, const char *text)
{
    put(to, request);
    put(to, "\\&");
    for (; *text; text++) {
        switch (*text) {
        case '\n': put(to, "\n.PP\n\\&"); break;
        case '\'': put(to, "\\(aq"); break;
        case '-': put(to, "\\-"); break;
        case '\\': put(to, "\\e"); break;
        default: fwrite(text, 1, 1, to);
        }
    }
    put(to, "\n");
}

static void print_options(FILE *to, const cli_option *option)
{
    char *spelling = cli_spelling_of(option), *help = cli_help_of(option);
    print_roff(to, ".TP\n.B ", spelling);
    print_roff(to, "", help);
    free(spelling);
    free(help);
}

static bool is_variation(const cli_option *option)
{
    for (const cli_option *variation = cli_variation_options; variation->name; variation++)
        if (option == variation) return true;
    return false;
}

static void write_manual(FILE *to)
{
    cli_print(to, ".TH EPSYNTH 1 \"\" \"epsynth %s\"\n.nh\n.ad l\n", bn_version());
    cli_print(to, ".SH NAME\nepsynth \\- synthesise proved contactor logic for aircraft power systems\n");
    print_roff(to, ".SH SYNOPSIS\n",
               "epsynth COMMAND MODEL [options]\nepsynth [COMMAND] --help\nepsynth --version");
    print_roff(to, ".SH DESCRIPTION\n", cli_about);
    print_roff(to, ".PP\n", cli_about_models);
    cli_print(to, ".SH COMMANDS\n");
    for (size_t i = 0; i < cli_command_count; i++) {
        char *usage = cli_usage_of(cli_commands[i]);
        print_roff(to, ".SS ", usage);
        free(usage);
        print_roff(to, "", cli_commands[i]->description);
        cli_arguments options = cli_options_of(cli_commands[i]);
        for (size_t j = 0; j < options.count; j++)
            if (!is_variation(options.at[j].option)) print_options(to, options.at[j].option);
    }
    cli_print(to, ".SH VARIATIONS\nEvery command that takes a diagram also takes these.\n");
    for (const cli_option *option = cli_variation_options; option->name; option++) print_options(to, option);
    print_roff(to, ".SH EXIT STATUS\n", cli_about_exit_codes);
    cli_print(
        to,
        ".SH FILES\nUnder the prefix of the installation, share/epsynth holds models and XML Schemas, and\n"
        "share/doc/epsynth the full manual.\n");
}

static void write_command_completion(FILE *to, const cli_command *command)
{
    cli_arguments options = cli_options_of(command);
    cli_print(to, "    %s)\n        words=\"--help", command->name);
    for (size_t i = 0; i < options.count; i++) cli_print(to, " --%s", options.at[i].option->name);
    cli_print(to, "\"\n        case $previous in\n");
    for (size_t i = 0; i < options.count; i++) {
        const cli_option *option = options.at[i].option;
        if (!option->choice) continue;
        bn_strings choices = cli_choices_of(option);
        char *words = cli_join(&choices, " ");
        cli_print(to, "        --%s) words=\"%s\" files= ;;\n", option->name, words);
        free(words);
        bn_strings_free(&choices);
    }
    cli_print(to, "        esac ;;\n");
}

static void write_completion(FILE *to)
{
    cli_print(to, "# shellcheck shell=bash\n"
                  "_epsynth() {\n"
                  "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]} words='' "
                  "files=yes\n"
                  "    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD-2]}\n"
                  "    [[ $current == = ]] && current=\n"
                  "    case ${COMP_WORDS[1]} in\n");
    for (size_t i = 0; i < cli_command_count; i++) write_command_completion(to, cli_commands[i]);
    cli_print(to, "    esac\n    ((COMP_CWORD == 1)) && files='' words=\"--help --version");
    for (size_t i = 0; i < cli_command_count; i++) cli_print(to, " %s", cli_commands[i]->name);
    cli_print(to, "\"\n"
                  "    COMPREPLY=()\n"
                  "    [[ $files && $current != -* ]] || mapfile -t COMPREPLY < <(compgen -W \"$words\" -- "
                  "\"$current\")\n"
                  "}\n"
                  "complete -o default -F _epsynth epsynth\n");
}

static bool write_file(const char *path, void (*write)(FILE *to))
{
    FILE *to = fopen(path, "w");
    if (to) write(to);
    bool written = to && !ferror(to);
    if (to && fclose(to) != 0) written = false;
    if (!written) cli_print(stderr, "%s: %s\n", path, strerror(errno));
    return written;
}

int main(int argc, char **argv)
{
    if (argc == 3) return !write_file(argv[1], write_manual) || !write_file(argv[2], write_completion);
    cli_print(stderr, "usage: epsynth_manual MANUAL_PAGE BASH_COMPLETION\n");
    return EXIT_FAILURE;
}
