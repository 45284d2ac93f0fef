/* What the files that bind the canvas share. */
#ifndef LCD_BINDING_CANVAS_H
#define LCD_BINDING_CANVAS_H

#include "binding/core.h"

/* Each adds its functions to the table on top of the stack. */
void lcd_bind_chart(lua_State *L);
void lcd_bind_new_canvas(lua_State *L);
void lcd_bind_shapes(lua_State *L);

/* Makes a blank canvas of the table on top of the stack. */
struct lcd_canvas *lcd_give_dots(lua_State *L, int width, int height);

/* The canvas of a method that takes this many more arguments. Any beyond them are dropped. */
struct lcd_canvas *lcd_check_self(lua_State *L, int arguments);

/* One of the constant inks, or `room` filled in with a pattern. */
const struct lcd_ink *lcd_check_ink(lua_State *L, int index, struct lcd_ink *room);

#endif
