/* What is on an I2C bus with a simulated module: an expander that has the module on its pins, or
 * the module itself, and their neighbours. */
#ifndef LCD_SIM_EXPANDER_H
#define LCD_SIM_EXPANDER_H

#include "sim/neighbour.h"
#include "sim/sim.h"

enum lcd_sim_i2c_chip { LCD_SIM_PCF8574, LCD_SIM_MCP23008, LCD_SIM_MCP23017, LCD_SIM_NATIVE };

enum { LCD_SIM_EXPANDER_PINS = 16, LCD_SIM_REGISTERS = 11 };

struct lcd_sim_expander {
    struct lcd_sim *sim;
    enum lcd_sim_i2c_chip chip;
    bool npn; /* the backlight's pin is on a base, which holds a weak high down */
    int signals[LCD_SIM_EXPANDER_PINS]; /* what each pin is wired to, or LCD_WIRE_OPEN */
    unsigned buttons, pressed;          /* pins that have a button to ground */
    int address;                        /* 0 while it is unplugged */
    lcd_ns bit_time;
    int neighbour_count;
    struct lcd_sim_neighbour neighbours[LCD_SIM_NEIGHBOURS];
    uint8_t registers[2][LCD_SIM_REGISTERS]; /* of each port; a PCF8574 has only the latch */
    unsigned pointer; /* or the last control byte, of a module that speaks I2C itself */
};

/* The fields above `registers` are the caller's to set first. */
void lcd_sim_expander_power_on(struct lcd_sim_expander *expander);

/* Whether anything answers an empty message, or a read. It takes no time. */
bool lcd_sim_expander_answers(struct lcd_sim_expander *expander, int address, bool reading);

/* Each is one message, and returns false if it failed. */
bool lcd_sim_expander_write(struct lcd_sim_expander *expander, int address, const uint8_t *bytes,
                            size_t count);
bool lcd_sim_expander_read(struct lcd_sim_expander *expander, int address, uint8_t *bytes,
                           size_t count);

/* NULL if there is none at that address. */
struct lcd_sim_neighbour *lcd_sim_expander_neighbour(struct lcd_sim_expander *expander,
                                                     int address);

#endif
