/* What a WS0010 and an ST7032 do differently from an HD44780. */
#ifndef LCD_CONTROLLER_HD44780_RELATIVES_H
#define LCD_CONTROLLER_HD44780_RELATIVES_H

#include "bus/bus.h"

/* Each stands in for lcd_hd44780_synchronise. */
void lcd_ws0010_synchronise(struct lcd_bus *bus);
void lcd_st7032_synchronise(struct lcd_bus *bus);

/* Each sends the function set, and the modes that only it has. */
void lcd_ws0010_set_function(struct lcd_bus *bus);
void lcd_st7032_set_function(struct lcd_bus *bus);

#define LCD_WS0010_POWER_ON (500 * LCD_MS)

/* For an ST7032's follower, once it has been switched on. */
#define LCD_ST7032_FOLLOWER_TIME (200 * LCD_MS)

#endif
