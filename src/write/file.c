/* Writing allocates nothing, so that a handler for exhausted memory can use it. */
#include "src/base/text.h"
#include <epsynth/files.h>

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAX_LINKS 40 /* in a row, as in Linux */

/* The length of a path's folder, with its last slash. */
static int folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

/* The path of `name` in the folder of `path`. False if it is too long. */
static bool beside(char out[PATH_MAX], const char *path, const char *name)
{
    return snprintf(out, PATH_MAX, "%.*s%s", *name == '/' ? 0 : folder_length(path), path, name) < PATH_MAX;
}

static bool resolve(char resolved[PATH_MAX], const char *path)
{
    if (realpath(path, resolved)) return true;
    if (errno == ENOMEM) bn_out_of_memory();
    return false;
}

typedef enum { NO_DESCRIPTOR, OWN_DESCRIPTOR, OTHERS_DESCRIPTOR } descriptor_kind;

/* Whether the path itself is an entry in some process's folder of descriptors. */
static descriptor_kind descriptor_kind_of(const char *path)
{
    const char *name = path + folder_length(path);
    if (!*name || name[strspn(name, "0123456789")] || strlen(name) > 9) return NO_DESCRIPTOR;
    char given[PATH_MAX], folder[PATH_MAX], own[PATH_MAX];
    if (!beside(given, path, ".") || !resolve(folder, given)) return NO_DESCRIPTOR;
    if (strcmp(folder, "/dev/fd") == 0) return OWN_DESCRIPTOR;
    if (fnmatch("/proc/*/fd", folder, 0) != 0) return NO_DESCRIPTOR;
    bool is_own =
        resolve(own, "/proc/self") && strncmp(folder, own, strlen(own)) == 0 && folder[strlen(own)] == '/';
    return is_own ? OWN_DESCRIPTOR : OTHERS_DESCRIPTOR;
}

/* Follows links, and gives false if a path is too long. It stops at a descriptor, which looks like a link to
 * its file, but replacing that file would lose what others write to it. */
static bool follow(char target[PATH_MAX], const char *path)
{
    if (!beside(target, "", path)) return false;
    for (int links = 0; links < MAX_LINKS && descriptor_kind_of(target) == NO_DESCRIPTOR; links++) {
        char link[PATH_MAX] = "", next[PATH_MAX];
        if (readlink(target, link, sizeof link - 1) <= 0) break;
        if (!beside(next, target, link)) return false;
        memcpy(target, next, strlen(next) + 1);
    }
    return true;
}

char *bn_file_target(const char *path)
{
    char target[PATH_MAX];
    return bn_copy(follow(target, path) ? target : path);
}

int bn_file_descriptor(const char *path)
{
    char target[PATH_MAX];
    if (strcmp(path, "-") == 0) return STDOUT_FILENO;
    if (!follow(target, path) || descriptor_kind_of(target) != OWN_DESCRIPTOR) return -1;
    return (int)strtol(target + folder_length(target), NULL, 10);
}

/* These return 0 or an errno. */
static int write_all(int descriptor, const bn_text *text)
{
    for (size_t done = 0; done < text->count;) {
        ssize_t written = write(descriptor, text->at + done, text->count - done);
        if (written < 0 && errno != EINTR) return errno;
        if (written > 0) done += (size_t)written;
    }
    return 0;
}

static int write_and_close(int descriptor, const bn_text *text)
{
    if (descriptor < 0) return errno;
    int error = write_all(descriptor, text);
    return close(descriptor) != 0 && !error ? errno : error;
}

static int replace(const char *target, const bn_text *text, const struct stat *old)
{
    if (old && access(target, W_OK) != 0) return errno;
    char name[32], temporary[PATH_MAX];
    (void)snprintf(name, sizeof name, ".epsynth-%ld", (long)getpid());
    if (!beside(temporary, target, name)) return ENAMETOOLONG;
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    int descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL, 0666);
    int error = write_and_close(descriptor, text);
    if (!error && old && chmod(temporary, old->st_mode & 0777) != 0) error = errno;
    if (!error && rename(temporary, target) != 0) error = errno;
    if (error && descriptor >= 0) unlink(temporary);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return error;
}

static int write_named(const char *path, const bn_text *text)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (!exists && errno != ENOENT) return errno; /* such as links in a loop, or one that we may not follow */
    if (exists && !S_ISREG(old.st_mode)) return write_and_close(open(path, O_WRONLY), text);
    char target[PATH_MAX];
    if (!follow(target, path)) return ENAMETOOLONG;
    if (descriptor_kind_of(target) != NO_DESCRIPTOR)
        return write_and_close(open(target, O_WRONLY | O_APPEND), text);
    return replace(target, text, exists ? &old : NULL);
}

bn_status bn_file_write(const char *path, const bn_text *text, bn_messages *messages)
{
    int descriptor = bn_file_descriptor(path);
    int error = descriptor >= 0 ? write_all(descriptor, text) : write_named(path, text);
    if (error) bn_error(messages, (bn_place){path, 0}, "cannot write: %s", strerror(error));
    return error ? BN_ERR_IO : BN_OK;
}
