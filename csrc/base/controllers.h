/* The controllers. Each NAME has a driver, lcd_NAME_controller in controller/NAME/, and a model,
 * lcd_sim_NAME_model in sim/NAME.c. */
#ifndef LCD_BASE_CONTROLLERS_H
#define LCD_BASE_CONTROLLERS_H

#define LCD_CONTROLLERS(EACH) EACH(hd44780) EACH(ks0108) EACH(st7920)

#endif
