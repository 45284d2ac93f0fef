/* The pins of a PCF8574, MCP23008 or MCP23017. Bit n of a set of pins is pin n, and an MCP23017's
 * port B is 8 to 15. Functions fail with false and errno set. */
#ifndef LCD_PORT_EXPANDER_H
#define LCD_PORT_EXPANDER_H

#include "port/i2c.h"

enum lcd_expander_chip { LCD_PCF8574, LCD_MCP23008, LCD_MCP23017 };

enum { LCD_PORT_A = 0x00FF, LCD_PORT_B = 0xFF00 };

struct lcd_expander {
    struct lcd_i2c *device;
    enum lcd_expander_chip chip;
    unsigned streamed; /* the whole ports that a stream goes to, each in turn */
    unsigned buttons;  /* pins to pull up */
    int64_t *calls;
};

/* Makes the chip ready for streams, from any state. It moves no pin. */
bool lcd_expander_prepare(struct lcd_expander *expander);

/* Whether an MCP is still as it was prepared, and has not lost power since. */
bool lcd_expander_is_prepared(struct lcd_expander *expander, bool *prepared);

/* Leaves the registers where other programs expect them. */
void lcd_expander_leave(struct lcd_expander *expander);

/* Sends levels, in as few messages as the adapter allows. It spoils them, and the byte before. */
bool lcd_expander_stream(struct lcd_expander *expander, uint8_t *bytes, size_t count);

/* These reach the whole of each port that has a pin in `wanted`. A PCF8574 can only be read. */
bool lcd_expander_read(struct lcd_expander *expander, unsigned wanted, unsigned *pins);
bool lcd_expander_inputs(struct lcd_expander *expander, unsigned wanted, unsigned *inputs);
bool lcd_expander_latch(struct lcd_expander *expander, unsigned wanted, unsigned pins);
bool lcd_expander_direct(struct lcd_expander *expander, unsigned wanted, unsigned outputs);

/* The bytes of a stream that set every streamed pin once. */
static inline size_t lcd_expander_width(const struct lcd_expander *expander)
{
    return expander->streamed == (LCD_PORT_A | LCD_PORT_B) ? 2 : 1;
}

#endif
