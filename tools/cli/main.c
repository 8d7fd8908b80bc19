#include "commands/commands.h"
#include "process/clock.h"
#include "process/exhaustion.h"
#include "process/heap.h"
#include "run/files.h"
#include "run/messages.h"
#include "usage/help.h"
#include "usage/parse.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

static bool is_help(const char *word)
{
    return !strcmp(word, "--help") || !strcmp(word, "-h");
}

static const cli_command *find_command(cli_run *run, const char *name)
{
    for (size_t i = 0; i < cli_command_count; i++)
        if (!strcmp(cli_commands[i]->name, name)) return cli_commands[i];

    bn_strings names = {0};
    for (size_t i = 0; i < cli_command_count; i++) bn_strings_add(&names, cli_commands[i]->name);
    bn_strings_add(&names, "--help");
    bn_strings_add(&names, "--version");
    char *suggestion = cli_suggestion(name, &names, "");
    cli_refuse(run, "there is no command '%s'%s", name,
               *suggestion ? suggestion : "; the command comes first, and epsynth --help lists them");
    free(suggestion);
    bn_strings_free(&names);
    return NULL;
}

static cli_exit dispatch(cli_run *run, char **words)
{
    if (!*words) return cli_refuse(run, "usage: epsynth COMMAND MODEL [options]; see epsynth --help");
    if (!strcmp(*words, "--version")) {
        cli_print(stdout, "epsynth %s\n", bn_version());
        return CLI_YES;
    }
    bool help = is_help(*words) || !strcmp(*words, "help");
    if (help && !*++words) {
        cli_print_help(cli_commands, cli_command_count);
        return CLI_YES;
    }
    run->command = find_command(run, *words++);
    if (!run->command) return CLI_BAD_INPUT;
    for (char **word = words; *word && strcmp(*word, "--") != 0; word++) help = help || is_help(*word);
    if (help) {
        cli_print_command_help(run->command);
        return CLI_YES;
    }
    if (!cli_parse(run, words)) return CLI_BAD_INPUT;
    cli_prepare_heap();
    cli_exit code = cli_check_files(run);
    if (!code) code = run->command->run(run);
    cli_stop_watching_time();
    if (code == CLI_UNDECIDED && cli_given(run, "json") && !run->delivering)
        cli_print(stdout, CLI_UNKNOWN_JSON);
    return code;
}

int main(int argc, char **argv)
{
    cli_run run = {.started = cli_now()};
    cli_watch_memory();
    json_object_seed(1);      /* saves reading /dev/urandom */
    signal(SIGXFSZ, SIG_IGN); /* a file size limit then fails the write, which cleans up */

    cli_exit code = dispatch(&run, argv + (argc > 0));
    cli_print_messages(&run);
    errno = 0;
    if (fflush(stdout) != 0 || ferror(stdout))
        code = cli_refuse(&run, "cannot write to standard output%s%s", errno ? ": " : "",
                          errno ? strerror(errno) : "");

    cli_run_free(&run);
    return (int)code;
}
