#include "base/replace.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SECRET_MODE = 0600, USUAL_MODE = 0666, PERMISSIONS = 0777 };

static bool write_all(int file, const char *bytes, size_t size)
{
    while (size > 0) {
        ssize_t count = write(file, bytes, size);
        if (count < 0 && errno != EINTR)
            return false;
        if (count > 0) {
            bytes += count;
            size -= (size_t)count;
        }
    }
    return true;
}

/* Some file systems have no owners or modes, and the bytes matter more. */
static void inherit(int file, const struct stat *old, bool secret)
{
    if (fchown(file, old->st_uid, old->st_gid) != 0)
        errno = 0;
    fchmod(file, old->st_mode & (secret ? SECRET_MODE : PERMISSIONS));
}

/* A rename lasts through a power cut only once its folder is on the disk. It changes `path`. */
static void sync_folder(char *path)
{
    int folder = open(dirname(path), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
}

bool lcd_replace_file(const char *path, const void *bytes, size_t size, bool secret)
{
    char real[PATH_MAX], draft[PATH_MAX];
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        errno = S_ISDIR(old.st_mode) ? EISDIR : EINVAL;
        return false;
    }
    if (exists && (access(path, W_OK) != 0 || !realpath(path, real)))
        return false;
    int length = snprintf(draft, sizeof draft, "%s.%ld.new", exists ? real : path, (long)getpid());
    if (length >= (int)sizeof draft) {
        errno = ENAMETOOLONG;
        return false;
    }
    unlink(draft); /* of a program that was killed */
    int file = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                    exists || secret ? SECRET_MODE : USUAL_MODE);
    if (file < 0)
        return false;
    if (exists)
        inherit(file, &old, secret);
    bool written = write_all(file, bytes, size) && fsync(file) == 0;
    if (close(file) == 0 && written && rename(draft, exists ? real : path) == 0) {
        sync_folder(draft);
        return true;
    }
    int cause = errno;
    unlink(draft);
    errno = cause;
    return false;
}
