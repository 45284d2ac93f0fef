/* Keeps two users of this library off one device. It needs no lock file, and ends with the process
 * or the descriptor. */
#ifndef LCD_PORT_LOCK_H
#define LCD_PORT_LOCK_H

#include "base/error.h"

/* `slot`, up to 127, tells apart the things that share a device file. `name` is for the error. */
bool lcd_lock(int descriptor, int slot, const char *name, struct lcd_error *error);

#endif
