/* A character module whose controller speaks I2C itself: an AiP31068. It is never read.
 *
 * It does not make the bus wait, and the bus's speed cannot be told without it being read or
 * rushed. So each byte is a message of its own, and the clock keeps the pace. */
#ifndef LCD_PORT_NATIVE_H
#define LCD_PORT_NATIVE_H

#include "port/i2c.h"
#include "port/port.h"

/* Takes over `device`, and closes it even on failure. */
struct lcd_port *lcd_native_open(struct lcd_i2c *device, struct lcd_error *error);

#endif
