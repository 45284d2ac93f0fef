/* A character module behind a PCF8574 or MCP23008.
 *
 * Each change of levels is one byte, queued until the port is drained, so a flush is one message.
 * The bytes themselves keep the controller's times: the port measures how long one takes, and
 * repeats the last byte where a wait is longer than that. */
#ifndef LCD_PORT_BACKPACK_H
#define LCD_PORT_BACKPACK_H

#include "port/i2c.h"
#include "port/port.h"

struct lcd_backpack_wiring {
    bool mcp23008;
    int pins[LCD_SIGNALS]; /* 0 to 7; negative where the signal is not wired */
};

/* Takes over `device`, and closes it even on failure. Of `levels`, only the backlight's is set at
 * once: the other lines stay as they were found, with E low. */
struct lcd_port *lcd_backpack_open(struct lcd_i2c *device, const struct lcd_backpack_wiring *wiring,
                                   lcd_levels levels, struct lcd_error *error);

#endif
