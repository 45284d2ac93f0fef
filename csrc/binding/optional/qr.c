#include "codec/qr.h"
#include "binding/optional/optional.h"

static int qr_encode(lua_State *L)
{
    static const char *const levels[] = {"low", "medium", "quartile", "high", NULL};
    struct lcd_qr qr;
    struct lcd_error error;
    size_t size;
    const char *text = lcd_check_bytes(L, 1, "text", &size);
    if (size == 0)
        lcd_misuse(L, "a QR code needs some text");
    if (!lcd_qr_encode(&qr, text, size, lcd_check_choice(L, 2, "correction", levels), &error))
        lcd_raise(L, &error);
    lua_pushinteger(L, qr.side);
    lua_pushlstring(L, (const char *)qr.bytes, (size_t)qr.side * (size_t)((qr.side + 7) / 8));
    return 2;
}

int luaopen_lcd_optional_qr(lua_State *L)
{
    static const luaL_Reg functions[] = {{"encode", qr_encode}, {NULL, NULL}};
    luaL_newlib(L, functions);
    return 1;
}
