#ifndef LCD_CONTROLLER_LIST_H
#define LCD_CONTROLLER_LIST_H

#include "base/controllers.h"
#include "panel/controller.h"

#define LCD_DECLARE(name) extern const struct lcd_controller lcd_##name##_controller;
LCD_CONTROLLERS(LCD_DECLARE)
#undef LCD_DECLARE

#endif
