#include "binding/optional/optional.h"

int luaopen_lcd_optional_jpeg(lua_State *L)
{
    lcd_push_picture_module(L, &lcd_jpeg_decoder);
    return 1;
}
