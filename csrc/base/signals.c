#include "base/signals.h"

#include <stddef.h>

const char *const lcd_signal_names[LCD_SIGNALS + 1] = {
    "db0", "db1", "db2", "db3", "db4",       "db5", "db6",   "db7",  "rs", "rw", "cs1", "cs2",
    "cs3", "e",   "e2",  "rst", "backlight", "red", "green", "blue", "cs", "dc", NULL,
};
