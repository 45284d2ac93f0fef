#include "controller/hd44780/wake.h"

#include "base/range.h"

uint8_t lcd_hd44780_function(const struct lcd_bus *bus)
{
    unsigned width = lcd_bus_is_four_bit(bus) ? 0 : LCD_HD44780_EIGHT_BIT;
    return (uint8_t)(LCD_HD44780_FUNCTION_SET | width | (bus->config.mode & LCD_HD44780_MODE_BITS));
}

void lcd_hd44780_set_function(struct lcd_bus *bus)
{
    lcd_bus_write(bus, lcd_bus_all_chips(bus), false, lcd_hd44780_function(bus));
}

void lcd_hd44780_synchronise(struct lcd_bus *bus)
{
    const struct lcd_timing *timing = &bus->config.timing;
    const unsigned chips = lcd_bus_all_chips(bus);
    const uint8_t wake = lcd_hd44780_function(bus) | LCD_HD44780_EIGHT_BIT;
    /* After a pending nibble of 0, the first of these completes a home. */
    lcd_bus_pulse(bus, chips, false, wake, lcd_max(LCD_HD44780_FIRST_WAKE, timing->clear));
    lcd_bus_pulse(bus, chips, false, wake, lcd_max(LCD_HD44780_SECOND_WAKE, timing->busy));
    lcd_bus_pulse(bus, chips, false, wake, timing->busy);
    if (lcd_bus_is_four_bit(bus))
        lcd_bus_pulse(bus, chips, false, LCD_HD44780_FUNCTION_SET, timing->busy);
    lcd_hd44780_set_function(bus);
}
