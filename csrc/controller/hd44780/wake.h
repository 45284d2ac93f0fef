/* The HD44780's instructions, and how its bus is brought into step. */
#ifndef LCD_CONTROLLER_HD44780_WAKE_H
#define LCD_CONTROLLER_HD44780_WAKE_H

#include "bus/bus.h"

#define LCD_HD44780_POWER_ON (40 * LCD_MS)
#define LCD_HD44780_FIRST_WAKE (4200 * LCD_US)
#define LCD_HD44780_SECOND_WAKE (110 * LCD_US)

enum {
    LCD_HD44780_MODE_BITS = 0x0F, /* of the bus's `mode`: those that go into a function set */
    LCD_HD44780_HOME = 0x02,
    LCD_HD44780_ENTRY_MODE = 0x04,
    LCD_HD44780_INCREMENT = 0x02,
    LCD_HD44780_DISPLAY_CONTROL = 0x08,
    LCD_HD44780_DISPLAY_ON = 0x04,
    LCD_HD44780_CURSOR = 0x02,
    LCD_HD44780_BLINK = 0x01,
    LCD_HD44780_FUNCTION_SET = 0x20,
    LCD_HD44780_EIGHT_BIT = 0x10,
    LCD_HD44780_TWO_LINES = 0x08,
    LCD_HD44780_TALL_FONT = 0x04,
    LCD_HD44780_SET_CGRAM = 0x40,
    LCD_HD44780_SET_DDRAM = 0x80,
};

/* Reaches the wired bus width from any state, even the middle of a byte, and sets the bus's `mode`:
 * TWO_LINES, TALL_FONT or neither. It may complete any instruction on the way, except a clear. */
void lcd_hd44780_synchronise(struct lcd_bus *bus);

/* The function set for this bus. */
uint8_t lcd_hd44780_function(const struct lcd_bus *bus);
void lcd_hd44780_set_function(struct lcd_bus *bus);

#endif
