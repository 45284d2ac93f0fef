/* What is on an I2C bus with a simulated module: an expander that has the module on its pins, or
 * the module's own AiP31068, with a PCA9633 for its light. */
#ifndef LCD_SIM_EXPANDER_H
#define LCD_SIM_EXPANDER_H

#include "sim/sim.h"

enum lcd_sim_i2c_chip { LCD_SIM_PCF8574, LCD_SIM_MCP23008, LCD_SIM_MCP23017, LCD_SIM_AIP31068 };

enum { LCD_SIM_EXPANDER_PINS = 16, LCD_SIM_REGISTERS = 11 };

struct lcd_sim_expander {
    struct lcd_sim *sim;
    enum lcd_sim_i2c_chip chip;
    bool npn; /* the backlight's pin is on a base, which holds a weak high down */
    int signals[LCD_SIM_EXPANDER_PINS]; /* what each pin is wired to, or LCD_WIRE_OPEN */
    unsigned buttons, pressed;          /* pins that have a button to ground */
    lcd_ns bit_time;
    uint8_t registers[2][LCD_SIM_REGISTERS]; /* of each port; a PCF8574 has only the latch */
    uint8_t lamp[LCD_SIM_REGISTERS];
    unsigned pointer;
};

/* The fields above `registers` are the caller's to set first. */
void lcd_sim_expander_power_on(struct lcd_sim_expander *expander);

/* Each is one message, and returns false if it failed. */
bool lcd_sim_expander_write(struct lcd_sim_expander *expander, const uint8_t *bytes, size_t count);
bool lcd_sim_expander_read(struct lcd_sim_expander *expander, uint8_t *byte);
bool lcd_sim_lamp_write(struct lcd_sim_expander *expander, const uint8_t *bytes, size_t count);

/* What the lamp gives of red, green and blue, each to 255. */
void lcd_sim_lamp_colour(const struct lcd_sim_expander *expander, uint8_t colour[3]);

#endif
