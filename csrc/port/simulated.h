/* The simulator as a port, and as an I2C device. It must outlive what these return. */
#ifndef LCD_PORT_SIMULATED_H
#define LCD_PORT_SIMULATED_H

#include "port/i2c.h"
#include "port/port.h"
#include "sim/expander.h"

/* Costs what GPIO lines on one chip would: `call_time` a call, and as much again for each line that
 * turns round. */
struct lcd_port *lcd_simulated_lines(struct lcd_sim *sim, lcd_levels wired, lcd_levels levels,
                                     bool readable, lcd_ns call_time, struct lcd_error *error);

struct lcd_i2c *lcd_simulated_i2c(struct lcd_sim_expander *expander, size_t largest,
                                  struct lcd_error *error);

#endif
