/* A command that cannot outlive this process.
 *
 * It leads a session of its own, since programs such as timeout leave their process group. A small
 * watchman waits on a socket. Only this process holds the other end, so however it ends, the
 * watchman ends the session. */
#ifndef LCD_BASE_CHILD_H
#define LCD_BASE_CHILD_H

#include "base/error.h"

#include <sys/types.h>

/* A zeroed one is stopped. */
struct lcd_child {
    pid_t watchman, command; /* each is 0 once it has been waited for */
    pid_t session;
    int lifeline, output;
    int ending;      /* becomes readable when the command ends; -1 if the kernel has no pidfd */
    bool terminated; /* the session has been asked to end */
    int status;      /* as a shell gives it, once the command has ended */
};

/* `words` ends with NULL. The command reads /dev/null, writes to `output`, shares standard error,
 * and has no other descriptor. One that cannot be run says so, and ends with status 126 or 127. */
bool lcd_child_start(struct lcd_child *child, const char *const *words, struct lcd_error *error);

/* Never waits. */
bool lcd_child_has_ended(struct lcd_child *child);

/* Asks the whole session to end, and never waits. The watchman kills what is left of the session
 * after half a second. */
void lcd_child_terminate(struct lcd_child *child);

/* Kills the whole session. One that was not yet asked to end is asked first, and given a moment.
 * It may be repeated. */
void lcd_child_stop(struct lcd_child *child);

#endif
