#include "src/base/text.h"
#include <epsynth/files.h>

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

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

static int replace(const char *path, const bn_text *text, const struct stat *old)
{
    if (old && access(path, W_OK) != 0) return errno;
    char *resolved = realpath(path, NULL); /* a link keeps pointing at its file */
    const char *target = resolved ? resolved : path, *slash = strrchr(target, '/');
    char *temporary =
        bn_format("%.*s.epsynth-%ld", slash ? (int)(slash + 1 - target) : 0, target, (long)getpid());
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    int descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL, 0666);
    int error = write_and_close(descriptor, text);
    if (!error && old && chmod(temporary, old->st_mode & 0777) != 0) error = errno;
    if (!error && rename(temporary, target) != 0) error = errno;
    if (error && descriptor >= 0) unlink(temporary);
    sigprocmask(SIG_SETMASK, &before, NULL);
    free(temporary);
    free(resolved);
    return error;
}

bn_status bn_file_write(const char *path, const bn_text *text, bn_messages *messages)
{
    struct stat old;
    int error = 0;
    if (strcmp(path, "-") == 0)
        error = write_all(STDOUT_FILENO, text);
    else if (stat(path, &old) != 0)
        error = replace(path, text, NULL);
    else
        error =
            S_ISREG(old.st_mode) ? replace(path, text, &old) : write_and_close(open(path, O_WRONLY), text);
    if (error) bn_error(messages, (bn_place){path, 0}, "cannot write: %s", strerror(error));
    return error ? BN_ERR_IO : BN_OK;
}
