/* A failure of the world: a stable code for programs and a message for people. */
#ifndef LCD_BASE_ERROR_H
#define LCD_BASE_ERROR_H

#include <stdbool.h>

enum { LCD_MESSAGE_SIZE = 400 };

struct lcd_error {
    const char *code; /* a string literal; docs/reliability.md lists them */
    char message[LCD_MESSAGE_SIZE];
};

/* Fills `error` and returns false, so that a caller can `return lcd_fail(...)`. */
bool lcd_fail(struct lcd_error *error, const char *code, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

bool lcd_fail_memory(struct lcd_error *error);

/* Explains why the device at `path` did not open, from errno. `kind` is such as "gpio". */
bool lcd_fail_device(struct lcd_error *error, const char *path, const char *kind);

#endif
