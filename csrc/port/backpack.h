/* A character module behind an expander.
 *
 * Each change of levels is one byte for each port of it, queued until the port is drained, so a
 * flush is one message. The bytes themselves keep the controller's times: the port learns how
 * long one takes at least, and repeats the last byte where a wait is longer than that. */
#ifndef LCD_PORT_BACKPACK_H
#define LCD_PORT_BACKPACK_H

#include "port/expander.h"
#include "port/port.h"

struct lcd_backpack_wiring {
    enum lcd_expander_chip chip;
    unsigned buttons;      /* the pins of an MCP23017 that have one, to ground */
    int pins[LCD_SIGNALS]; /* negative where the signal is not wired */
};

/* Takes over `device`, and closes it even on failure. Of `levels`, only the lights' are set at
 * once: the other lines stay as they were found, with E low. */
struct lcd_port *lcd_backpack_open(struct lcd_i2c *device, const struct lcd_backpack_wiring *wiring,
                                   lcd_levels levels, struct lcd_error *error);

#endif
