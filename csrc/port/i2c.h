/* One device on an I2C bus: through Linux's i2c-dev, or simulated. */
#ifndef LCD_PORT_I2C_H
#define LCD_PORT_I2C_H

#include "base/clock.h"
#include "base/error.h"

#include <stddef.h>

enum { LCD_I2C_MAX_MESSAGE = 8192, LCD_I2C_NO_REGISTER = -1, LCD_I2C_NAME_SIZE = 96 };
enum { LCD_I2C_LAST_ADDRESS = 0x77, LCD_SHORT_MESSAGE = 32 };

/* UNASKED: the adapter has no empty message, and anything else could change what is there. */
enum lcd_i2c_answer { LCD_I2C_SILENT, LCD_I2C_ANSWERS, LCD_I2C_UNASKED };

/* Writing and reading fail with false and errno set. */
struct lcd_i2c {
    /* One message of at most `largest` bytes. Failing with EOPNOTSUPP or EINVAL sends nothing. */
    bool (*write)(struct lcd_i2c *device, const uint8_t *bytes, size_t count);
    bool (*read)(struct lcd_i2c *device, int from_register, uint8_t *byte);
    /* Reads several bytes in one message, and writes none. EOPNOTSUPP or EINVAL if it cannot. */
    bool (*read_run)(struct lcd_i2c *device, uint8_t *bytes, size_t count);
    void (*close)(struct lcd_i2c *device);
    size_t largest;
    lcd_ns
        byte_time; /* at the clock that the kernel states, which is the most; 0 if it states none */
    struct lcd_clock clock;
    char name[LCD_I2C_NAME_SIZE];
};

/* Opens and locks an address, so that no other user of this library can open it. */
struct lcd_i2c *lcd_i2c_open(const char *path, int address, struct lcd_error *error);

/* Fails unless the adapter can send two bytes in a message. */
bool lcd_i2c_takes_pairs(const struct lcd_i2c *device, struct lcd_error *error);

/* An adapter may have a limit of its own, which it tells only by refusing a message. If errno says
 * that it has refused one of that many bytes, this lowers `largest` and returns true. */
bool lcd_i2c_shorten(struct lcd_i2c *device, size_t refused);

/* Explains from errno why a message failed, and returns false. */
bool lcd_i2c_fail(const struct lcd_i2c *device, struct lcd_error *error);

/* Tries to read one byte, or with `unread` to write none. An address that a kernel driver owns is
 * left alone and counts as answering. */
bool lcd_i2c_probe(const char *path, int address, bool unread, enum lcd_i2c_answer *answer,
                   struct lcd_error *error);

#endif
