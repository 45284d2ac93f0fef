/* A controller on SPI that takes each byte as a start byte and two halves, and acts on the last
 * bit. Any select, reset and lights are on GPIO lines.
 *
 * Bytes are queued until the port is drained, so a flush is one message. The controller has no
 * queue of its own, so the SPI clock is slowed until one frame lasts as long as an instruction.
 * Where the bus cannot go that slowly, a pause after each frame makes up the time. */
#ifndef LCD_PORT_SERIAL_H
#define LCD_PORT_SERIAL_H

#include "port/port.h"
#include "port/spi.h"

/* Takes over `device` and `lines`, and closes them even on failure. */
struct lcd_port *lcd_serial_open(struct lcd_spi *device, struct lcd_port *lines,
                                 lcd_ns least_bit_time, lcd_ns busy, struct lcd_error *error);

#endif
