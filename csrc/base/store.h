/* Small private files in folders that anyone may write to. No link is followed, and a file is
 * replaced whole or not at all. Functions fail with false or a negative number. */
#ifndef LCD_BASE_STORE_H
#define LCD_BASE_STORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LCD_STORE_LARGEST = 32768 };

/* Whether a folder is held in RAM, so that a reboot clears it and writing wears nothing. */
bool lcd_store_is_volatile(const char *folder);

/* Writes `draft`, which is in the same folder, and renames it. A checksum follows the bytes. */
bool lcd_store_write(const char *path, const char *draft, const void *bytes, size_t size);

/* Returns the size, if it is a plain file of this user's alone and its checksum is right. */
ptrdiff_t lcd_store_read(const char *path, uint8_t bytes[LCD_STORE_LARGEST]);

/* When anything of that name last changed, in nanoseconds. Its owner cannot set this. */
int64_t lcd_store_changed(const char *path);

#endif
