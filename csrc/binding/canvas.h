/* What the files that bind the canvas share. */
#ifndef LCD_BINDING_CANVAS_H
#define LCD_BINDING_CANVAS_H

#include "binding/core.h"

/* Adds methods to the table on top of the stack. */
void lcd_bind_shapes(lua_State *L);

/* The canvas of a method that takes this many more arguments. Any beyond them are dropped. */
struct lcd_canvas *lcd_check_self(lua_State *L, int arguments);

/* One of the constant inks, or `room` filled in with a pattern. */
const struct lcd_ink *lcd_check_ink(lua_State *L, int index, struct lcd_ink *room);

#endif
