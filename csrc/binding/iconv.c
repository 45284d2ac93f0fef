/* The C library's iconv, from any encoding to UTF-8. */
#include "binding/system.h"

#include <errno.h>
#include <iconv.h>

#define ICONV_TYPE "lcd.iconv"

enum { PIECE_SIZE = 512 };

struct converter {
    iconv_t state;
    bool open;
};

static int core_iconv(lua_State *L)
{
    const char *encoding = lcd_check_name(L, 1, "encoding");
    struct converter *converter = lcd_new_handle(L, ICONV_TYPE, sizeof *converter);
    converter->state = iconv_open("UTF-8", encoding);
    converter->open = (intptr_t)converter->state != -1;
    return converter->open;
}

/* With no bytes, gives up any character that it held back, and returns to the initial state. */
static int converter_convert(lua_State *L)
{
    const struct converter *converter = luaL_checkudata(L, 1, ICONV_TYPE);
    size_t size = 0;
    char *bytes = lua_isnoneornil(L, 2) ? NULL : (char *)lcd_check_bytes(L, 2, "bytes", &size);
    size_t from = bytes ? (size_t)lcd_check_integer(L, 3, "from", 1, (int64_t)size + 1) - 1 : 0;
    size_t left = size - from;
    char *next = bytes ? bytes + from : NULL;
    int problem = E2BIG;
    luaL_Buffer text;
    luaL_buffinit(L, &text);
    while (problem == E2BIG) {
        size_t room = PIECE_SIZE;
        char *piece = luaL_prepbuffsize(&text, room); /* may run a finaliser, so it comes first */
        if (!converter->open)
            lcd_misuse(L, "this converter is closed");
        problem = iconv(converter->state, &next, &left, &piece, &room) == (size_t)-1 ? errno : 0;
        luaL_addsize(&text, PIECE_SIZE - room);
    }
    luaL_pushresult(&text);
    lua_pushinteger(L, (lua_Integer)(size - left) + 1);
    lua_pushboolean(L, problem == EILSEQ);
    return 3;
}

static int converter_close(lua_State *L)
{
    struct converter *converter = luaL_checkudata(L, 1, ICONV_TYPE);
    if (converter->open)
        iconv_close(converter->state);
    converter->open = false;
    return 0;
}

void lcd_bind_iconv(lua_State *L)
{
    static const luaL_Reg functions[] = {{"iconv", core_iconv}, {NULL, NULL}};
    static const luaL_Reg methods[] = {
        {"convert", converter_convert}, {"close", converter_close}, {NULL, NULL}};
    lcd_define_type(L, ICONV_TYPE, methods);
    luaL_setfuncs(L, functions, 0);
}
