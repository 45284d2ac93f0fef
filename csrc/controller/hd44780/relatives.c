#include "controller/hd44780/relatives.h"

#include "controller/hd44780/wake.h"

enum { WS0010_ZEROS = 5, WS0010_CHARACTERS_AND_POWER = 0x17 };

/* An ST7032's second instruction set. */
enum {
    ST7032_SECOND_SET = 0x01,
    ST7032_BIAS_AND_CLOCK = 0x14,
    ST7032_POWER = 0x50,
    ST7032_BOOSTER_ON = 0x04,
    ST7032_FOLLOWER_ON = 0x6C,
    ST7032_CONTRAST = 0x70,
};

/* Of the bus's `mode`, above the bits that go into a function set. */
enum { ST7032_BOOSTED = 0x10 };

static void instruct(struct lcd_bus *bus, unsigned code)
{
    lcd_bus_write(bus, lcd_bus_all_chips(bus), false, (uint8_t)code);
}

void lcd_ws0010_set_function(struct lcd_bus *bus)
{
    lcd_hd44780_set_function(bus);
    instruct(bus, WS0010_CHARACTERS_AND_POWER);
}

/* The first zero may complete any instruction, except a clear. */
void lcd_ws0010_synchronise(struct lcd_bus *bus)
{
    const unsigned chips = lcd_bus_all_chips(bus);
    for (int zero = 0; zero < WS0010_ZEROS; zero++)
        lcd_bus_pulse(bus, chips, false, 0, bus->config.timing.busy);
    if (lcd_bus_is_four_bit(bus))
        lcd_bus_pulse(bus, chips, false, LCD_HD44780_FUNCTION_SET, bus->config.timing.busy);
    lcd_ws0010_set_function(bus);
}

/* It ends in the first set, which glyph addresses need. */
void lcd_st7032_set_function(struct lcd_bus *bus)
{
    unsigned contrast = bus->config.contrast;
    unsigned booster = bus->config.mode & ST7032_BOOSTED ? ST7032_BOOSTER_ON : 0;
    instruct(bus, lcd_hd44780_function(bus) | ST7032_SECOND_SET);
    instruct(bus, ST7032_BIAS_AND_CLOCK);
    instruct(bus, ST7032_CONTRAST | (contrast & 0x0F));
    instruct(bus, ST7032_POWER | booster | (contrast >> 4 & 0x03));
    instruct(bus, ST7032_FOLLOWER_ON);
    lcd_hd44780_set_function(bus);
}

void lcd_st7032_synchronise(struct lcd_bus *bus)
{
    lcd_hd44780_synchronise(bus);
    lcd_st7032_set_function(bus);
}
