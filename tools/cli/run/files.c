#include "files.h"

#include "messages.h"
#include "process/clock.h"
#include "process/exhaustion.h"

#include <epsynth/files.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_standard_stream(const char *path)
{
    return !strcmp(path, "-");
}

static bool is_standard_output(const char *path)
{
    return bn_file_descriptor(path) == STDOUT_FILENO;
}

static bool is_writable(int descriptor)
{
    int flags = fcntl(descriptor, F_GETFL);
    return flags >= 0 && (flags & O_ACCMODE) != O_RDONLY;
}

static bool is_same_file(const struct stat *output, const char *input)
{
    struct stat file;
    if (is_standard_stream(input) ? fstat(STDIN_FILENO, &file) : stat(input, &file)) return false;
    return S_ISREG(file.st_mode) && file.st_dev == output->st_dev && file.st_ino == output->st_ino;
}

static cli_exit check_output(cli_run *run, const char *path, const bn_strings *inputs)
{
    struct stat file;
    int descriptor = bn_file_descriptor(path);
    if (descriptor == STDOUT_FILENO && cli_given(run, "json"))
        return cli_refuse(run, "--json needs standard output; give -o a file");
    if (is_standard_stream(path)) return CLI_YES;
    if (descriptor >= 0 && !is_writable(descriptor))
        return cli_refuse(run, "cannot write %s: descriptor %d is not open for writing", path, descriptor);
    if (stat(path, &file) == 0) {
        if (S_ISDIR(file.st_mode)) return cli_refuse(run, "%s is a folder; name a file to write", path);
        CLI_EACH (input, *inputs)
            if (is_same_file(&file, *input))
                return cli_refuse(run, "the output %s is also an input; name another file", path);
        return CLI_YES;
    }
    if (errno == ELOOP) return cli_refuse(run, "cannot write %s: its symbolic links form a loop", path);
    char *target = bn_file_target(path);
    const char *folder = dirname(target);
    cli_exit code = CLI_YES;
    if (access(folder, W_OK) != 0)
        code = cli_refuse(run, "cannot write %s: the folder %s %s", path, folder,
                          errno == EACCES || errno == EROFS ? "is not writable" : "does not exist");
    free(target);
    return code;
}

cli_exit cli_check_files(cli_run *run)
{
    const cli_arguments *arguments = &run->arguments;
    bn_strings inputs = {0};
    for (size_t i = 0; i < CLI_MAX_OPERANDS && arguments->operands[i]; i++)
        bn_strings_add(&inputs, arguments->operands[i]);
    for (size_t i = 0; i < arguments->count; i++)
        if (arguments->at[i].value && arguments->at[i].option->kind == CLI_INPUT)
            bn_strings_add(&inputs, arguments->at[i].value);

    size_t piped = 0;
    CLI_EACH (input, inputs) piped += is_standard_stream(*input);
    cli_exit code = piped > 1 ? cli_refuse(run, "only one input can be standard input (-)") : CLI_YES;
    for (size_t i = 0; i < arguments->count && !code; i++)
        if (arguments->at[i].value && arguments->at[i].option->kind == CLI_OUTPUT)
            code = check_output(run, arguments->at[i].value, &inputs);
    bn_strings_free(&inputs);
    return code;
}

cli_exit cli_write_file(cli_run *run, const char *path, const bn_text *text)
{
    cli_stop_watching_time();
    cli_print_messages(run);
    if (path && !is_standard_output(path)) {
        cli_remember_file(path);
        return cli_exit_for(bn_file_write(path, text, &run->messages));
    }
    if (text->count) fwrite(text->at, 1, text->count, stdout);
    return CLI_YES;
}

FILE *cli_report_stream(const cli_run *run)
{
    const char *path = cli_text(run, "output");
    return path && is_standard_output(path) ? stderr : stdout;
}
