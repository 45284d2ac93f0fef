#include "canvas/glyphs.h"
#include "binding/core.h"

#define GLYPHS_TYPE "lcd.glyphs"

static int check_metric(lua_State *L, int index, const char *name)
{
    return (int)lcd_check_integer(L, index, name, -LCD_CANVAS_MAX_SIDE, LCD_CANVAS_MAX_SIDE);
}

static int core_glyphs(lua_State *L)
{
    lcd_new_handle(L, GLYPHS_TYPE, sizeof(struct lcd_glyphs));
    return 1;
}

static int glyphs_add(lua_State *L)
{
    lua_settop(L, 6);
    struct lcd_glyphs *glyphs = luaL_checkudata(L, 1, GLYPHS_TYPE);
    uint32_t code_point = (uint32_t)lcd_check_integer(L, 2, "code point", 0, INT32_MAX);
    const struct lcd_canvas *bitmap = lcd_check_canvas(L, 3);
    struct lcd_glyph_metrics metrics = {
        check_metric(L, 4, "left"), check_metric(L, 5, "top"),
        (int)lcd_check_integer(L, 6, "advance", 0, LCD_CANVAS_MAX_SIDE)};
    if (!lcd_glyphs_add(glyphs, code_point, bitmap, metrics)) {
        struct lcd_error error;
        lcd_fail_memory(&error);
        lcd_raise(L, &error);
    }
    lua_pushinteger(L, (lua_Integer)glyphs->bytes);
    return 1;
}

static int glyphs_measure(lua_State *L)
{
    const struct lcd_glyphs *glyphs = luaL_checkudata(L, 1, GLYPHS_TYPE);
    size_t length;
    const char *text = lcd_check_bytes(L, 2, "text", &length);
    int64_t width = lcd_glyphs_measure(glyphs, text, length);
    lua_pushinteger(L, width);
    return width >= 0;
}

static int glyphs_draw(lua_State *L)
{
    lua_settop(L, 6);
    const struct lcd_glyphs *glyphs = luaL_checkudata(L, 1, GLYPHS_TYPE);
    struct lcd_canvas *canvas = lcd_check_canvas(L, 2);
    int64_t x = lcd_check_coordinate(L, 3, "x"), y = lcd_check_coordinate(L, 4, "y");
    size_t length;
    const char *text = lcd_check_bytes(L, 5, "text", &length);
    enum lcd_blit_mode mode = lcd_check_blit_mode(L, 6);
    int64_t width = lcd_glyphs_measure(glyphs, text, length);
    if (width >= 0)
        lcd_glyphs_draw(glyphs, canvas, x, y, text, length, mode);
    lua_pushinteger(L, width);
    return width >= 0;
}

static int glyphs_close(lua_State *L)
{
    lcd_glyphs_empty(luaL_checkudata(L, 1, GLYPHS_TYPE));
    return 0;
}

void lcd_bind_glyphs(lua_State *L)
{
    static const luaL_Reg functions[] = {{"glyphs", core_glyphs}, {NULL, NULL}};
    static const luaL_Reg methods[] = {
        {"add", glyphs_add},   {"measure", glyphs_measure},
        {"draw", glyphs_draw}, {"close", glyphs_close},
        {NULL, NULL},
    };
    lcd_define_type(L, GLYPHS_TYPE, methods);
    luaL_setfuncs(L, functions, 0);
}
