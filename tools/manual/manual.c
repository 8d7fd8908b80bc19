/* Writes the manual page and bash completion from the commands' own tables, for the build to install. */
#include "../cli/cli.h"
#include "../cli/help.h"

#include <stdlib.h>
#include <string.h>

static void print_roff(FILE *to, const char *request, const char *text)
{
    fprintf(to, "%s\\&", request);
    for (; *text; text++) {
        if (*text == '\n')
            fputs("\n.PP\n\\&", to);
        else if (*text == '\'')
            fputs("\\(aq", to);
        else
            fprintf(to, "%s%c", strchr("-\\", *text) ? "\\" : "", *text == '\\' ? 'e' : *text);
    }
    fputc('\n', to);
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
    fprintf(to, ".TH EPSYNTH 1 \"\" \"epsynth %s\"\n.nh\n.ad l\n", bn_version());
    fputs(".SH NAME\nepsynth \\- synthesise proved contactor logic for aircraft power systems\n", to);
    print_roff(to, ".SH SYNOPSIS\n",
               "epsynth COMMAND MODEL [options]\nepsynth [COMMAND] --help\nepsynth --version");
    print_roff(to, ".SH DESCRIPTION\n", cli_about);
    print_roff(to, ".PP\n", cli_about_models);
    fputs(".SH COMMANDS\n", to);
    for (size_t i = 0; i < cli_command_count; i++) {
        if (!cli_commands[i]) continue;
        char *usage = cli_usage_of(cli_commands[i]);
        print_roff(to, ".SS ", usage);
        free(usage);
        print_roff(to, "", cli_commands[i]->description);
        cli_arguments options = cli_options_of(cli_commands[i]);
        for (size_t j = 0; j < options.count; j++)
            if (!is_variation(options.at[j].option)) print_options(to, options.at[j].option);
    }
    fputs(".SH VARIATIONS\nEvery command that takes a diagram also takes these.\n", to);
    for (const cli_option *option = cli_variation_options; option->name; option++) print_options(to, option);
    print_roff(to, ".SH EXIT STATUS\n", cli_about_exit_codes);
    fputs(".SH FILES\nUnder the prefix of the installation, share/epsynth holds models and XML Schemas, and\n"
          "share/doc/epsynth the full manual.\n",
          to);
}

static void write_command_completion(FILE *to, const cli_command *command)
{
    cli_arguments options = cli_options_of(command);
    fprintf(to, "    %s)\n        words=\"--help", command->name);
    for (size_t i = 0; i < options.count; i++) fprintf(to, " --%s", options.at[i].option->name);
    fputs("\"\n        case $previous in\n", to);
    for (size_t i = 0; i < options.count; i++) {
        const cli_option *option = options.at[i].option;
        if (option->choices)
            fprintf(to, "        --%s) words=\"%s\" files= ;;\n", option->name, option->choices);
    }
    fputs("        esac ;;\n", to);
}

static void write_completion(FILE *to)
{
    fputs("# shellcheck shell=bash\n"
          "_epsynth() {\n"
          "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]} words='' "
          "files=yes\n"
          "    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD-2]}\n"
          "    [[ $current == = ]] && current=\n"
          "    case ${COMP_WORDS[1]} in\n",
          to);
    for (size_t i = 0; i < cli_command_count; i++)
        if (cli_commands[i]) write_command_completion(to, cli_commands[i]);
    fputs("    esac\n    ((COMP_CWORD == 1)) && files='' words=\"--help --version", to);
    for (size_t i = 0; i < cli_command_count; i++)
        if (cli_commands[i]) fprintf(to, " %s", cli_commands[i]->name);
    fputs("\"\n"
          "    COMPREPLY=()\n"
          "    [[ $files && $current != -* ]] || mapfile -t COMPREPLY < <(compgen -W \"$words\" -- "
          "\"$current\")\n"
          "}\n"
          "complete -o default -F _epsynth epsynth\n",
          to);
}

static bool write_file(const char *path, void (*write)(FILE *to))
{
    FILE *to = fopen(path, "w");
    if (to) write(to);
    bool written = to && !ferror(to);
    if (to && fclose(to) != 0) written = false;
    if (!written) perror(path);
    return written;
}

int main(int argc, char **argv)
{
    if (argc == 3) return !write_file(argv[1], write_manual) || !write_file(argv[2], write_completion);
    fputs("usage: epsynth_manual MANUAL_PAGE BASH_COMPLETION\n", stderr);
    return EXIT_FAILURE;
}
