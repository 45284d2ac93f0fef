/* Grey pixels into dots. */
#include "binding/core.h"
#include "canvas/dither.h"

static int core_dither(lua_State *L)
{
    static const char *const methods[] = {"threshold", "ordered", "floyd-steinberg", NULL};
    struct lcd_canvas *canvas = lcd_check_canvas(L, 1);
    size_t size;
    struct lcd_grey grey = {.pixels = (const uint8_t *)lcd_check_bytes(L, 2, "pixels", &size)};
    grey.width = (int)lcd_check_integer(L, 3, "width", 1, LCD_CANVAS_MAX_SIDE);
    grey.height = (int)lcd_check_integer(L, 4, "height", 1, LCD_CANVAS_MAX_SIDE);
    if (size != (size_t)grey.width * (size_t)grey.height)
        lcd_misuse(L, "pixels must hold width times height bytes");
    enum lcd_dither method = (enum lcd_dither)lcd_check_choice(L, 5, "dither", methods);
    lcd_dither(canvas, &grey, method, (int)lcd_check_integer(L, 6, "threshold", 1, UINT8_MAX));
    return 0;
}

void lcd_bind_pixels(lua_State *L)
{
    static const luaL_Reg functions[] = {{"dither", core_dither}, {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
}
