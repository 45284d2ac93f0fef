/* The controllers. Each NAME has a driver, lcd_NAME_controller in controller/NAME/, and a model,
 * lcd_sim_NAME_model in sim/NAME.c. A relative of another controller has both in that one's files.
 */
#ifndef LCD_BASE_CONTROLLERS_H
#define LCD_BASE_CONTROLLERS_H

#define LCD_CONTROLLERS(EACH)                                                                      \
    EACH(hd44780)                                                                                  \
    EACH(ws0010) EACH(st7032) EACH(ks0108) EACH(st7920) EACH(ssd1306) EACH(ssd1309) EACH(sh1106)

#endif
