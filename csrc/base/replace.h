/* Replacing a user's file so that a crash or a power cut leaves the old one or the new one. */
#ifndef LCD_BASE_REPLACE_H
#define LCD_BASE_REPLACE_H

#include <stdbool.h>
#include <stddef.h>

/* Follows a symbolic link, and keeps the old file's mode and, if it may, its owner. A file that
 * is `secret` is readable by its owner alone. It fails with errno set, and refuses to replace
 * anything but a plain file that this process may write. */
bool lcd_replace_file(const char *path, const void *bytes, size_t size, bool secret);

#endif
