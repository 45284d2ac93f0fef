/* A controller that is never busy, on its own I2C or on SPI, with any other pins on GPIO lines.
 *
 * Bytes are queued, and each run of commands or of data is one message. On I2C a control byte
 * starts the message and tells which it is. On SPI the D/C line does. */
#ifndef LCD_PORT_BURST_H
#define LCD_PORT_BURST_H

#include "port/i2c.h"
#include "port/port.h"
#include "port/spi.h"

/* These take over `device` and `lines`, and close them even on failure. */

/* A module that has lost power may not answer until RST has been low for `reset`. */
struct lcd_port *lcd_burst_open_i2c(struct lcd_i2c *device, struct lcd_port *lines, bool readable,
                                    lcd_ns reset, struct lcd_error *error);
struct lcd_port *lcd_burst_open_spi(struct lcd_spi *device, struct lcd_port *lines, lcd_ns bit_time,
                                    struct lcd_error *error);

#endif
