#include "binding/args.h"

#include "base/range.h"
#include "canvas/canvas.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static _Noreturn void throw(lua_State * L)
{
    lua_error(L);
    abort(); /* not reached; Lua's header does not say so */
}

static int callers_level(lua_State *L)
{
    size_t length = 0;
    lua_getfield(L, LUA_REGISTRYINDEX, LCD_HOME);
    const char *home = lua_tolstring(L, -1, &length);
    lua_Debug frame;
    int level = 1;
    for (; lua_getstack(L, level, &frame); level++) {
        lua_getinfo(L, "Sl", &frame);
        if (frame.currentline > 0 && (!home || strncmp(frame.source, home, length) != 0))
            break;
    }
    lua_pop(L, 1);
    return level;
}

void lcd_misuse(lua_State *L, const char *format, ...)
{
    luaL_checkstack(L, 4, NULL);
    luaL_where(L, callers_level(L));
    va_list values;
    va_start(values, format);
    lua_pushvfstring(L, format, values);
    va_end(values);
    lua_concat(L, 2);
    throw(L);
}

void lcd_raise(lua_State *L, const struct lcd_error *error)
{
    lua_createtable(L, 0, 2);
    lcd_set_bytes(L, "code", error->code, strlen(error->code));
    lcd_set_bytes(L, "message", error->message, strlen(error->message));
    luaL_setmetatable(L, LCD_ERROR_TYPE);
    throw(L);
}

static const char *describe(lua_State *L, int index)
{
    if (lua_isinteger(L, index))
        return lua_pushfstring(L, "%I", lua_tointeger(L, index));
    if (lua_type(L, index) == LUA_TNUMBER)
        return lua_pushfstring(L, "%f", lua_tonumber(L, index));
    if (lua_type(L, index) == LUA_TSTRING && lua_rawlen(L, index) < 40)
        return lua_pushfstring(L, "'%s'", lua_tostring(L, index));
    if (lua_isnoneornil(L, index))
        return "nil";
    return lua_pushfstring(L, "a %s", luaL_typename(L, index));
}

int64_t lcd_check_coordinate(lua_State *L, int index, const char *name)
{
    if (lua_isinteger(L, index))
        return lcd_clamp(lua_tointeger(L, index), -LCD_FAR, LCD_FAR);
    lua_Number number = lua_tonumber(L, index);
    if (lua_type(L, index) != LUA_TNUMBER || isnan(number))
        lcd_misuse(L, "%s must be a number, not %s", name, describe(L, index));
    if (number < (lua_Number)-LCD_FAR || number > (lua_Number)LCD_FAR)
        return number < 0 ? -LCD_FAR : LCD_FAR;
    int64_t truncated = (int64_t)number;
    return truncated - ((lua_Number)truncated > number);
}

double lcd_check_finite(lua_State *L, int index, const char *name)
{
    lua_Number number = lua_tonumber(L, index);
    if (lua_type(L, index) != LUA_TNUMBER || !isfinite(number))
        lcd_misuse(L, "%s must be a finite number, not %s", name, describe(L, index));
    return number;
}

lua_Integer lcd_check_list(lua_State *L, int index, const char *name)
{
    if (!lua_istable(L, index))
        lcd_misuse(L, "%s must be a table, not %s", name, describe(L, index));
    return lcd_max(luaL_len(L, index), 0);
}

int64_t lcd_check_integer(lua_State *L, int index, const char *name, int64_t least, int64_t most)
{
    int whole = 0;
    lua_Integer value = lua_type(L, index) == LUA_TNUMBER ? lua_tointegerx(L, index, &whole) : 0;
    if (!whole || value < least || value > most)
        lcd_misuse(L, "%s must be a whole number from %I to %I, not %s", name, (lua_Integer)least,
                   (lua_Integer)most, describe(L, index));
    return value;
}

const char *lcd_check_bytes(lua_State *L, int index, const char *name, size_t *size)
{
    if (lua_type(L, index) != LUA_TSTRING)
        lcd_misuse(L, "%s must be a string, not %s", name, describe(L, index));
    return lua_tolstring(L, index, size);
}

const char *lcd_check_name(lua_State *L, int index, const char *name)
{
    size_t size;
    const char *text = lcd_check_bytes(L, index, name, &size);
    if (strlen(text) != size)
        lcd_misuse(L, "%s must not hold a zero byte", name);
    return text;
}

int lcd_check_choice(lua_State *L, int index, const char *name, const char *const *choices)
{
    int type = lua_type(L, index);
    if (type == LUA_TNIL || type == LUA_TNONE)
        return 0;
    const char *text = type == LUA_TSTRING ? lua_tostring(L, index) : NULL;
    for (int i = 0; text && choices[i]; i++)
        if (choices[i][0] == text[0] && strcmp(choices[i], text) == 0)
            return i;
    const char *given = describe(L, index);
    lua_pushfstring(L, "'%s'", choices[0]);
    for (int i = 1; choices[i]; i++) {
        lua_pushfstring(L, "%s '%s'", choices[i + 1] ? "," : " or", choices[i]);
        lua_concat(L, 2);
    }
    lcd_misuse(L, "%s must be %s, not %s", name, lua_tostring(L, -1), given);
}

int lcd_push_field(lua_State *L, int table, const char *key)
{
    if (!lua_istable(L, table))
        lcd_misuse(L, "expected a table with %s, not %s", key, describe(L, table));
    table = lua_absindex(L, table);
    lua_pushstring(L, key);
    return lua_rawget(L, table);
}

int64_t lcd_integer_field(lua_State *L, int table, const char *key, int64_t least, int64_t most)
{
    lcd_push_field(L, table, key);
    int64_t value = lcd_check_integer(L, -1, key, least, most);
    lua_pop(L, 1);
    return value;
}

bool lcd_boolean_field(lua_State *L, int table, const char *key)
{
    lcd_push_field(L, table, key);
    bool value = lua_toboolean(L, -1);
    lua_pop(L, 1);
    return value;
}

void lcd_set_integer(lua_State *L, const char *key, int64_t value)
{
    lua_pushinteger(L, value);
    lua_setfield(L, -2, key);
}

void lcd_set_boolean(lua_State *L, const char *key, bool value)
{
    lua_pushboolean(L, value);
    lua_setfield(L, -2, key);
}

void lcd_set_bytes(lua_State *L, const char *key, const void *bytes, size_t size)
{
    lua_pushlstring(L, bytes, size);
    lua_setfield(L, -2, key);
}

void lcd_define_type(lua_State *L, const char *type, const luaL_Reg *methods)
{
    luaL_newmetatable(L, type);
    lcd_set_bytes(L, "__metatable", type, strlen(type));
    lua_newtable(L);
    luaL_setfuncs(L, methods, 0);
    lua_getfield(L, -1, "close");
    lua_pushvalue(L, -1);
    lua_setfield(L, -4, "__gc");
    lua_setfield(L, -3, "__close");
    lua_setfield(L, -2, "__index");
    lua_pop(L, 1);
}

void *lcd_new_handle(lua_State *L, const char *type, size_t size)
{
    void *handle = memset(lua_newuserdatauv(L, size, 2), 0, size);
    luaL_setmetatable(L, type);
    return handle;
}
