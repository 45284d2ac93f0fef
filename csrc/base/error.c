#include "base/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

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

bool lcd_fail_device(struct lcd_error *error, const char *path, const char *group)
{
    if (errno == EACCES || errno == EPERM)
        return lcd_fail(error, "permission",
                        "no permission to open %s: join the group that owns it "
                        "(usually `sudo usermod -aG %s $USER`) and log in again",
                        path, group);
    if (errno == ENOMEM)
        return lcd_fail_memory(error);
    return lcd_fail(error, "no_device", "cannot open %s: %s", path, strerror(errno));
}
