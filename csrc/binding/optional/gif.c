#include "binding/optional/optional.h"

#define WRITER_TYPE "lcd.gif_writer"

static int gif_create(lua_State *L)
{
    const char *path = lcd_check_name(L, 1, "path");
    struct lcd_indexed picture = lcd_check_indexed(L, 2, false);
    struct lcd_error error;
    struct lcd_gif_writer **writer =
        lcd_new_handle(L, WRITER_TYPE, sizeof(struct lcd_gif_writer *));
    *writer = lcd_gif_create(path, &picture, &error);
    if (!*writer)
        lcd_raise(L, &error);
    return 1;
}

static int writer_add(lua_State *L)
{
    struct lcd_gif_writer **writer = luaL_checkudata(L, 1, WRITER_TYPE);
    struct lcd_indexed frame = lcd_check_indexed(L, 2, false);
    struct lcd_error error;
    int top = (int)lcd_check_integer(L, 6, "top", 0, UINT16_MAX);
    int delay = (int)lcd_check_integer(L, 7, "delay", 0, UINT16_MAX);
    if (!*writer)
        lcd_misuse(L, "this recording is closed");
    if (!lcd_gif_add(*writer, &frame, top, delay, &error))
        lcd_raise(L, &error);
    return 0;
}

static int writer_close(lua_State *L)
{
    struct lcd_gif_writer **handle = luaL_checkudata(L, 1, WRITER_TYPE), *writer = *handle;
    struct lcd_error error;
    *handle = NULL;
    if (writer && !lcd_gif_finish(writer, &error))
        lcd_raise(L, &error);
    return 0;
}

int luaopen_lcd_optional_gif(lua_State *L)
{
    static const luaL_Reg functions[] = {{"create", gif_create}, {NULL, NULL}};
    static const luaL_Reg methods[] = {{"add", writer_add}, {"close", writer_close}, {NULL, NULL}};
    lcd_define_type(L, WRITER_TYPE, methods);
    lcd_push_picture_module(L, &lcd_gif_decoder);
    luaL_setfuncs(L, functions, 0);
    return 1;
}
