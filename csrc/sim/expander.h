/* A PCF8574 or MCP23008 on an I2C bus, with a simulated module on its pins. */
#ifndef LCD_SIM_EXPANDER_H
#define LCD_SIM_EXPANDER_H

#include "sim/sim.h"

#include <stddef.h>

enum { LCD_SIM_EXPANDER_PINS = 8, LCD_SIM_MCP23008_REGISTERS = 11 };

struct lcd_sim_expander {
    struct lcd_sim *sim;
    bool mcp23008;
    bool npn; /* the backlight's pin is on a base, which holds a weak high down */
    int signals[LCD_SIM_EXPANDER_PINS]; /* what each pin is wired to, or LCD_WIRE_OPEN */
    lcd_ns bit_time;
    uint8_t registers[LCD_SIM_MCP23008_REGISTERS]; /* a PCF8574 has only the output latch */
    unsigned pointer;
};

/* The fields above `registers` are the caller's to set first. */
void lcd_sim_expander_power_on(struct lcd_sim_expander *expander);

/* Each is one message, and returns false if it failed. */
bool lcd_sim_expander_write(struct lcd_sim_expander *expander, const uint8_t *bytes, size_t count);
bool lcd_sim_expander_read(struct lcd_sim_expander *expander, uint8_t *byte);

#endif
