/* A character panel of one or two HD44780s. The caller edits `frame`. */
#ifndef LCD_CONTROLLER_HD44780_DRIVER_H
#define LCD_CONTROLLER_HD44780_DRIVER_H

#include "controller/hd44780/plan.h"
#include "panel/panel.h"

struct lcd_hd44780 {
    struct lcd_panel panel;
    struct lcd_hd44780_layout layout;
    struct lcd_hd44780_frame frame;
    struct lcd_hd44780_chip shadow[LCD_HD44780_MAX_CHIPS];
};

/* Starts with a frame of spaces, and sends nothing. */
void lcd_hd44780_init(struct lcd_hd44780 *hd44780, struct lcd_bus *bus,
                      const struct lcd_hd44780_layout *layout);

#endif
