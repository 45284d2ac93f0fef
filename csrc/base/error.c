#include "base/error.h"

#include <errno.h>
#include <grp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define REFUSED "no permission to open %s: "

enum { ROOT_GROUP = 0 };

bool lcd_fail(struct lcd_error *error, const char *code, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vsnprintf(error->message, sizeof error->message, format, values);
    va_end(values);
    error->code = code;
    return false;
}

bool lcd_fail_memory(struct lcd_error *error)
{
    return lcd_fail(error, "memory", "not enough memory");
}

static bool fail_for_group(struct lcd_error *error, const char *path, const char *group)
{
    bool has_sudo = access("/usr/bin/sudo", X_OK) == 0;
    return lcd_fail(error, "permission",
                    REFUSED "join the group %s (`%susermod -aG %s $USER%s`) and log in again", path,
                    group, has_sudo ? "sudo " : "su -c \"/usr/sbin/", group, has_sudo ? "" : "\"");
}

/* The advice follows from who owns the device, since each system has its own groups. */
static bool fail_refused(struct lcd_error *error, const char *path, const char *kind)
{
    struct stat device;
    if (stat(path, &device) != 0)
        return lcd_fail(error, "permission", REFUSED "you may not enter its folder", path);

    bool shared = device.st_gid != ROOT_GROUP && (device.st_mode & S_IRGRP);
    const struct group *group = shared ? getgrgid(device.st_gid) : NULL;
    if (group)
        return fail_for_group(error, path, group->gr_name);
    return lcd_fail(error, "permission",
                    REFUSED "it has no group that you could join. Run this as root, or give %s "
                            "devices a group with a udev rule, as lcd's docs/building.md shows",
                    path, kind);
}

bool lcd_fail_device(struct lcd_error *error, const char *path, const char *kind)
{
    if (errno == EACCES)
        return fail_refused(error, path, kind);
    if (errno == EPERM)
        return lcd_fail(error, "permission",
                        REFUSED "the container or service that this runs in must allow it", path);
    if (errno == ENOMEM)
        return lcd_fail_memory(error);
    return lcd_fail(error, "no_device", "cannot open %s: %s", path, strerror(errno));
}
