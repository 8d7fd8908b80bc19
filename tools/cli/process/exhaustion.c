#include "exhaustion.h"

#include "exit.h"
#include "status_line.h"

#include <epsynth/files.h>
#include <errno.h>
#include <jansson.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NULL_PAGE = 4096, LARGEST_REMEMBERED = 64 << 20 };

typedef struct old_file {
    char *path;
    bool existed;
    bn_text content;
    struct old_file *earlier;
} old_file;

static old_file *latest;

/* With this Jansson cannot fail for want of memory, so its results need no checks. */
static void *allocate_json(size_t size)
{
    return cli_allocated(malloc(size));
}

/* BuDDy's bdd_setvarnum writes through the result of one malloc unchecked. Any other fault comes again on
 * return, and then takes the course that it would have taken. */
static struct sigaction usual_fault_action;

static void on_fault(int number, siginfo_t *fault, void *context)
{
    (void)context;
    if (errno == ENOMEM && (uintptr_t)fault->si_addr < NULL_PAGE) cli_out_of_memory();
    sigaction(number, &usual_fault_action, NULL);
    if (fault->si_code <= 0) raise(number); /* sent by a process, so it would not come again */
}

void cli_watch_memory(void)
{
    bn_on_out_of_memory(cli_out_of_memory);
    json_set_alloc_funcs(allocate_json, free);
    sigaction(SIGSEGV, &(struct sigaction){.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK},
              &usual_fault_action);
}

static bool read_content(bn_text *content, const char *path, const struct stat *status)
{
    if (!S_ISREG(status->st_mode) || status->st_size > LARGEST_REMEMBERED) return false;
    FILE *file = fopen(path, "rb");
    if (!file) return false;
    size_t size = (size_t)status->st_size;
    content->at = cli_allocated(malloc(size + 1));
    content->count = fread(content->at, 1, size, file);
    fclose(file);
    return content->count == size;
}

void cli_remember_file(const char *path)
{
    struct stat status;
    old_file file = {.path = bn_file_target(path), .earlier = latest};
    file.existed = lstat(file.path, &status) == 0;
    if (file.existed ? !read_content(&file.content, file.path, &status) : errno != ENOENT) {
        free(file.content.at);
        free(file.path);
        return;
    }
    old_file *kept = cli_allocated(malloc(sizeof *kept));
    *kept = file;
    latest = kept;
}

/* Puts back each remembered file, or removes it if it is new. Allocates nothing. */
static void restore_files(void)
{
    while (latest) {
        const old_file *file = latest;
        latest = file->earlier;
        if (file->existed)
            bn_file_write(file->path, &file->content, NULL);
        else
            unlink(file->path);
    }
}

void cli_out_of_memory(void)
{
    static const char message[] =
        "epsynth: out of memory; allow it more, or try a smaller model or --no-goals\n";
    cli_status_line_clear();
    restore_files();
    fwrite(message, 1, sizeof message - 1, stderr); /* the other ways to print allocate */
    _Exit(CLI_UNDECIDED);
}

void *cli_allocated(void *block)
{
    if (!block) cli_out_of_memory();
    return block;
}
