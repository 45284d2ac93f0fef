/* The modules lcd.optional.*, each a shared object of its own. */
#ifndef LCD_BINDING_OPTIONAL_OPTIONAL_H
#define LCD_BINDING_OPTIONAL_OPTIONAL_H

#include "binding/args.h"
#include "codec/picture.h"

/* Pushes a module whose `open(file, most_frames)` returns a reader and a table of facts. */
void lcd_push_picture_module(lua_State *L, const struct lcd_decoder *decoder);

/* Reads width, height, pixels and palette from the arguments at `index` onwards. */
struct lcd_indexed lcd_check_indexed(lua_State *L, int index, bool packed);

LCD_EXPORT int luaopen_lcd_optional_editor(lua_State *L);
LCD_EXPORT int luaopen_lcd_optional_evdev(lua_State *L);
LCD_EXPORT int luaopen_lcd_optional_freetype(lua_State *L);
LCD_EXPORT int luaopen_lcd_optional_gif(lua_State *L);
LCD_EXPORT int luaopen_lcd_optional_jpeg(lua_State *L);
LCD_EXPORT int luaopen_lcd_optional_png(lua_State *L);
LCD_EXPORT int luaopen_lcd_optional_qr(lua_State *L);

#endif
