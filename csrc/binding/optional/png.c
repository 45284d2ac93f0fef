#include "binding/optional/optional.h"

static int png_encode(lua_State *L)
{
    struct lcd_indexed picture = lcd_check_indexed(L, 1, lua_toboolean(L, 5));
    struct lcd_error error;
    size_t size = lcd_png_bound(&picture);
    luaL_Buffer file;
    if (!lcd_png_encode(&picture, luaL_buffinitsize(L, &file, size), &size, &error))
        lcd_raise(L, &error);
    luaL_pushresultsize(&file, size);
    return 1;
}

int luaopen_lcd_optional_png(lua_State *L)
{
    static const luaL_Reg functions[] = {{"encode", png_encode}, {NULL, NULL}};
    lcd_push_picture_module(L, &lcd_png_decoder);
    luaL_setfuncs(L, functions, 0);
    return 1;
}
