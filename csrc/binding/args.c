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

/* The bytes of the character at the start of a text, or 0 if that is not valid UTF-8. */
static size_t character_size(const uint8_t *text, size_t size)
{
    size_t length = text[0] < 0x80 ? 1 : text[0] < 0xE0 ? 2 : text[0] < 0xF0 ? 3 : 4;
    if (length > size || (length > 1 && text[0] < 0xC2) || text[0] > 0xF4)
        return 0;
    for (size_t i = 1; i < length; i++)
        if (text[i] >> 6 != 2)
            return 0;
    bool overlong = (text[0] == 0xE0 && text[1] < 0xA0) || (text[0] == 0xF0 && text[1] < 0x90);
    bool unassigned = (text[0] == 0xED && text[1] >= 0xA0) || (text[0] == 0xF4 && text[1] >= 0x90);
    return overlong || unassigned ? 0 : length;
}

const char *lcd_push_printable(lua_State *L, const char *text, size_t size, bool lines)
{
    luaL_Buffer buffer;
    luaL_buffinit(L, &buffer);
    for (size_t at = 0, length; at < size; at += length ? length : 1) {
        const uint8_t *bytes = (const uint8_t *)text + at;
        length = character_size(bytes, size - at);
        bool control = length == 0 || bytes[0] < ' ' || bytes[0] == 0x7F ||
                       (bytes[0] == 0xC2 && bytes[1] < 0xA0);
        if (control && !(lines && (bytes[0] == '\n' || bytes[0] == '\t')))
            luaL_addchar(&buffer, '?');
        else
            luaL_addlstring(&buffer, text + at, length);
    }
    luaL_pushresult(&buffer);
    return lua_tostring(L, -1);
}

const char *lcd_push_shown(lua_State *L, int index)
{
    enum { LONGEST = 60 };
    int type = lua_type(L, index);
    if (type == LUA_TSTRING) {
        size_t size, cut;
        const char *text = lua_tolstring(L, index, &size);
        for (cut = size > LONGEST ? LONGEST : size;
             cut > LONGEST - 3 && (uint8_t)text[cut] >> 6 == 2;)
            cut--;
        lua_pushfstring(L, "'%s%s'", lcd_push_printable(L, text, cut, false),
                        cut < size ? "..." : "");
        lua_remove(L, -2);
        return lua_tostring(L, -1);
    }
    if (lua_isinteger(L, index))
        return lua_pushfstring(L, "%I", lua_tointeger(L, index));
    if (type == LUA_TNUMBER)
        return lua_pushfstring(L, "%f", lua_tonumber(L, index));
    if (type == LUA_TBOOLEAN)
        return lua_pushstring(L, lua_toboolean(L, index) ? "true" : "false");
    if (lua_isnoneornil(L, index))
        return lua_pushliteral(L, "nil");
    return lua_pushfstring(L, "a %s", luaL_typename(L, index));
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
    luaL_checkstack(L, 8, NULL);
    luaL_where(L, callers_level(L));
    va_list values;
    va_start(values, format);
    lua_pushvfstring(L, format, values);
    va_end(values);
    lua_concat(L, 2);
    lcd_push_printable(L, lua_tostring(L, -1), (size_t)lua_rawlen(L, -1), false);
    throw(L);
}

void lcd_raise(lua_State *L, const struct lcd_error *error)
{
    lua_createtable(L, 0, 2);
    lcd_set_bytes(L, "code", error->code, strlen(error->code));
    lcd_push_printable(L, error->message, strlen(error->message), false);
    lua_setfield(L, -2, "message");
    luaL_setmetatable(L, LCD_ERROR_TYPE);
    throw(L);
}

int64_t lcd_check_coordinate(lua_State *L, int index, const char *name)
{
    if (lua_isinteger(L, index))
        return lcd_clamp(lua_tointeger(L, index), -LCD_FAR, LCD_FAR);
    lua_Number number = lua_tonumber(L, index);
    if (lua_type(L, index) != LUA_TNUMBER || isnan(number))
        lcd_misuse(L, "%s must be a number, not %s", name, lcd_push_shown(L, index));
    if (number < (lua_Number)-LCD_FAR || number > (lua_Number)LCD_FAR)
        return number < 0 ? -LCD_FAR : LCD_FAR;
    int64_t truncated = (int64_t)number;
    return truncated - ((lua_Number)truncated > number);
}

double lcd_check_finite(lua_State *L, int index, const char *name)
{
    lua_Number number = lua_tonumber(L, index);
    if (lua_type(L, index) != LUA_TNUMBER || !isfinite(number))
        lcd_misuse(L, "%s must be a finite number, not %s", name, lcd_push_shown(L, index));
    return number;
}

lua_Integer lcd_check_list(lua_State *L, int index, const char *name)
{
    if (!lua_istable(L, index))
        lcd_misuse(L, "%s must be a table, not %s", name, lcd_push_shown(L, index));
    return lcd_max(luaL_len(L, index), 0);
}

int64_t lcd_check_integer(lua_State *L, int index, const char *name, int64_t least, int64_t most)
{
    int whole = 0;
    lua_Integer value = lua_type(L, index) == LUA_TNUMBER ? lua_tointegerx(L, index, &whole) : 0;
    if (!whole || value < least || value > most)
        lcd_misuse(L, "%s must be a whole number from %I to %I, not %s", name, (lua_Integer)least,
                   (lua_Integer)most, lcd_push_shown(L, index));
    return value;
}

const char *lcd_check_bytes(lua_State *L, int index, const char *name, size_t *size)
{
    if (lua_type(L, index) != LUA_TSTRING)
        lcd_misuse(L, "%s must be a string, not %s", name, lcd_push_shown(L, index));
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
    const char *given = lcd_push_shown(L, index);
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
        lcd_misuse(L, "expected a table with %s, not %s", key, lcd_push_shown(L, table));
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
