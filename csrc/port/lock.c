#include "port/lock.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

/* No process id reaches this: it is the kernel's PID_MAX_LIMIT. */
enum { LOCK_SPACING = 1 << 22 };

/* Each slot has its own stretch of the file. A lock on an open file does not record its owner, so
 * its length does. */
bool lcd_lock(int descriptor, int slot, const char *name, struct lcd_error *error)
{
    struct flock lock = {.l_type = F_WRLCK,
                         .l_whence = SEEK_SET,
                         .l_start = (off_t)slot * LOCK_SPACING,
                         .l_len = getpid()};
    if (fcntl(descriptor, F_OFD_SETLK, &lock) == 0)
        return true;
    if ((errno != EAGAIN && errno != EACCES) || fcntl(descriptor, F_OFD_GETLK, &lock) != 0)
        return lcd_fail(error, "io", "cannot lock %s: %s", name, strerror(errno));
    return lcd_fail(error, "in_use", "%s is in use by \"lcd, pid %d\": close it there first", name,
                    (int)lock.l_len);
}
