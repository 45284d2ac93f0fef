/* The parts of lcd.core that lcd_bind_system gathers. lua/lcd/meta/system.lua describes them. */
#ifndef LCD_BINDING_SYSTEM_H
#define LCD_BINDING_SYSTEM_H

#include "binding/args.h"

/* Each adds its functions to the table on top of the stack. */
void lcd_bind_child(lua_State *L);
void lcd_bind_events(lua_State *L);
void lcd_bind_iconv(lua_State *L);
void lcd_bind_interrupt(lua_State *L);
void lcd_bind_stopping(lua_State *L);

lua_State *lcd_main_thread(lua_State *L);

/* Does not return if a guard has caught a signal, unless a <close> handler is running. */
void lcd_stop_if_asked(lua_State *L);

#endif
