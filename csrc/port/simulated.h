/* The simulator as a port, and as an I2C or SPI device. It must outlive what these return. */
#ifndef LCD_PORT_SIMULATED_H
#define LCD_PORT_SIMULATED_H

#include "port/i2c.h"
#include "port/port.h"
#include "port/spi.h"
#include "sim/expander.h"

struct lcd_simulated_board {
    lcd_levels wired;
    lcd_ns call_time;
    bool readable, lands_late;
    bool fixed_pulls; /* it ignores a request for a pull */
    bool lets_go;     /* a line that is released becomes an input */
    bool real_time;   /* it keeps the monotonic clock, and the simulator follows */
};

/* Costs what GPIO lines on one chip would: `call_time` a call, and as much again for each line that
 * turns round. */
struct lcd_port *lcd_simulated_lines(struct lcd_sim *sim, const struct lcd_simulated_board *board,
                                     lcd_levels levels, struct lcd_error *error);

struct lcd_simulated_adapter {
    size_t largest;   /* message that it offers to send */
    size_t longest;   /* that it does send: a longer one fails with EINVAL */
    lcd_ns byte_time; /* by its stated clock, or 0 */
};

struct lcd_i2c *lcd_simulated_i2c(struct lcd_sim_expander *expander, int address,
                                  struct lcd_simulated_adapter limits, struct lcd_error *error);

/* It refuses a clock under `least_hz`. */
struct lcd_spi *lcd_simulated_spi(struct lcd_sim *sim, int64_t least_hz, struct lcd_error *error);

#endif
