/* Checking arguments and raising errors. Only lcd_check_list runs a metamethod. */
#ifndef LCD_BINDING_ARGS_H
#define LCD_BINDING_ARGS_H

#include "base/error.h"

#include <lauxlib.h>
#include <lua.h>
#include <stdint.h>

#define LCD_EXPORT __attribute__((visibility("default")))

/* Registry keys: the metatable of errors, and how the names of our Lua chunks begin. */
#define LCD_ERROR_TYPE "lcd.error"
#define LCD_HOME "lcd.home"

/* Pushes text with `?` for each control and each byte that is not UTF-8, so that it is safe to
 * print. With `lines`, line feeds and tabs stay. Both kinds of error go through this. */
const char *lcd_push_printable(lua_State *L, const char *text, size_t size, bool lines);

/* Pushes a value as a message shows it: short, and safe to print. */
const char *lcd_push_shown(lua_State *L, int index);

/* Raises a string that blames the nearest caller outside the library. Formats as Lua does. */
_Noreturn void lcd_misuse(lua_State *L, const char *format, ...);

/* Raises a table with `code` and `message`. */
_Noreturn void lcd_raise(lua_State *L, const struct lcd_error *error);

/* Any number but NaN, floored and brought within LCD_FAR. */
int64_t lcd_check_coordinate(lua_State *L, int index, const char *name);
double lcd_check_finite(lua_State *L, int index, const char *name);
/* The length of a table, as `#` gives it. */
lua_Integer lcd_check_list(lua_State *L, int index, const char *name);
int64_t lcd_check_integer(lua_State *L, int index, const char *name, int64_t least, int64_t most);
const char *lcd_check_bytes(lua_State *L, int index, const char *name, size_t *size);
/* A string without a zero byte. */
const char *lcd_check_name(lua_State *L, int index, const char *name);
/* The position of a string in a list that ends with NULL. Nil is the first. */
int lcd_check_choice(lua_State *L, int index, const char *name, const char *const *choices);

/* Pushes table[key], and returns its type. */
int lcd_push_field(lua_State *L, int table, const char *key);
int64_t lcd_integer_field(lua_State *L, int table, const char *key, int64_t least, int64_t most);
bool lcd_boolean_field(lua_State *L, int table, const char *key);

/* These set a field of the table on top of the stack. */
void lcd_set_integer(lua_State *L, const char *key, int64_t value);
void lcd_set_boolean(lua_State *L, const char *key, bool value);
void lcd_set_bytes(lua_State *L, const char *key, const void *bytes, size_t size);

/* Registers a type of handle. A method named `close` also serves as __gc and __close. */
void lcd_define_type(lua_State *L, const char *type, const luaL_Reg *methods);

/* Pushes a zeroed handle with two user values. */
void *lcd_new_handle(lua_State *L, const char *type, size_t size);

#endif
