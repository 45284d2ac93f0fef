/* Text: the glyph cache, and the loops over characters that would be slow in Lua. */
#include "canvas/glyphs.h"
#include "base/unicode.h"
#include "binding/core.h"

#define GLYPHS_TYPE "lcd.glyphs"

/* A cache starts with the address of this tag. Looking up its metatable by name would cost as much
 * as measuring a line. */
static const char glyphs_tag;

struct handle {
    const char *tag;
    struct lcd_glyphs glyphs;
};

static struct lcd_glyphs *check_glyphs(lua_State *L)
{
    struct handle *handle = lua_touserdata(L, 1);
    if (!handle || lua_rawlen(L, 1) != sizeof *handle || handle->tag != &glyphs_tag)
        lcd_misuse(L, "expected a cache of glyphs, not a %s value", luaL_typename(L, 1));
    return &handle->glyphs;
}

static uint32_t check_code_point(lua_State *L)
{
    return (uint32_t)lcd_check_integer(L, 2, "code point", 0, LCD_MALFORMED - 1);
}

static int check_metric(lua_State *L, int index, const char *name)
{
    return (int)lcd_check_integer(L, index, name, -LCD_CANVAS_MAX_SIDE, LCD_CANVAS_MAX_SIDE);
}

static int core_glyphs(lua_State *L)
{
    lua_settop(L, 1);
    struct handle *handle = lcd_new_handle(L, GLYPHS_TYPE, sizeof *handle);
    handle->tag = &glyphs_tag;
    lua_pushvalue(L, 1);
    lua_setiuservalue(L, -2, 1);
    return 1;
}

static int glyphs_add(lua_State *L)
{
    uint8_t no_bytes[1];
    const struct lcd_canvas empty = lcd_canvas_over(no_bytes, 0, 0);
    lua_settop(L, 6);
    struct lcd_glyphs *glyphs = check_glyphs(L);
    uint32_t code_point = check_code_point(L);
    const struct lcd_canvas *bitmap = lua_isnil(L, 3) ? &empty : lcd_check_canvas(L, 3);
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

static int glyphs_forget(lua_State *L)
{
    struct lcd_glyphs *glyphs = check_glyphs(L);
    lcd_glyphs_forget(glyphs, check_code_point(L));
    return 0;
}

static void supply(void *owner, uint32_t code_point)
{
    lua_State *L = owner;
    lua_getiuservalue(L, 1, 1);
    lua_pushvalue(L, 1);
    lua_pushinteger(L, code_point);
    lua_call(L, 2, 0);
}

static struct lcd_run check_run(lua_State *L, int index)
{
    struct lcd_run run = {.glyphs = check_glyphs(L), .supply = supply, .owner = L};
    run.text = lcd_check_bytes(L, index, "text", &run.length);
    return run;
}

static int glyphs_measure(lua_State *L)
{
    struct lcd_run run = check_run(L, 2);
    lua_pushinteger(L, lcd_run_measure(&run));
    return 1;
}

static int glyphs_measure_plain(lua_State *L)
{
    if (lua_type(L, 2) != LUA_TSTRING)
        return 0;
    struct lcd_run run = check_run(L, 2);
    if (lcd_text_traits(run.text, run.length))
        return 0;
    lua_pushinteger(L, lcd_run_measure(&run));
    return 1;
}

static int glyphs_fit(lua_State *L)
{
    struct lcd_run run = check_run(L, 2);
    int64_t from = lcd_check_integer(L, 3, "from", 1, (int64_t)run.length + 1);
    run.text += from - 1;
    run.length -= (size_t)from - 1;
    struct lcd_extent words, fitted = lcd_run_fit(&run, lcd_check_coordinate(L, 4, "room"), &words);
    lua_pushinteger(L, from + (lua_Integer)fitted.length);
    lua_pushinteger(L, fitted.width);
    if (words.length == 0)
        return 2;
    lua_pushinteger(L, from + (lua_Integer)words.length);
    lua_pushinteger(L, words.width);
    return 4;
}

static int glyphs_draw(lua_State *L)
{
    lua_settop(L, 6);
    struct lcd_canvas *canvas = lcd_check_canvas(L, 2);
    int64_t x = lcd_check_coordinate(L, 3, "x"), y = lcd_check_coordinate(L, 4, "y");
    struct lcd_run run = check_run(L, 5);
    enum lcd_blit_mode mode = lua_isnil(L, 6) ? LCD_BLIT_OR : lcd_check_blit_mode(L, 6);
    lua_pushinteger(L, lcd_run_draw(&run, canvas, x, y, mode));
    return 1;
}

static int glyphs_close(lua_State *L)
{
    lcd_glyphs_empty(check_glyphs(L));
    return 0;
}

static int core_traits(lua_State *L)
{
    if (lua_type(L, 1) != LUA_TSTRING)
        return 0;
    size_t length;
    const char *text = lua_tolstring(L, 1, &length);
    lua_pushinteger(L, lcd_text_traits(text, length));
    return 1;
}

static int core_spread(lua_State *L)
{
    luaL_checktype(L, 1, LUA_TTABLE);
    size_t length;
    const uint8_t *at = (const uint8_t *)lcd_check_bytes(L, 2, "text", &length), *end = at + length;
    int64_t index = lcd_check_coordinate(L, 3, "index");
    int64_t first = lcd_check_coordinate(L, 4, "first"), last = lcd_check_coordinate(L, 5, "last");
    for (; at < end && index <= last; index++) {
        uint32_t code_point = lcd_utf8_next(&at, end);
        if (index >= first) {
            lua_pushinteger(L, code_point);
            lua_rawseti(L, 1, index);
        }
    }
    return 0;
}

void lcd_bind_glyphs(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"glyphs", core_glyphs},
        {"traits", core_traits},
        {"spread", core_spread},
        {NULL, NULL},
    };
    static const luaL_Reg methods[] = {
        {"add", glyphs_add},
        {"forget", glyphs_forget},
        {"measure", glyphs_measure},
        {"fit", glyphs_fit},
        {"draw", glyphs_draw},
        {"close", glyphs_close},
        {"measure_plain", glyphs_measure_plain},
        {NULL, NULL},
    };
    lcd_define_type(L, GLYPHS_TYPE, methods);
    luaL_setfuncs(L, functions, 0);
    lua_newtable(L);
    lcd_set_integer(L, "LINE_FEED", LCD_TEXT_LINE_FEED);
    lcd_set_integer(L, "RIGHT_TO_LEFT", LCD_TEXT_RIGHT_TO_LEFT);
    lcd_set_integer(L, "STEERING", LCD_TEXT_STEERING);
    lcd_set_integer(L, "ZERO_WIDTH", LCD_TEXT_ZERO_WIDTH);
    lcd_set_integer(L, "CONTROL", LCD_TEXT_CONTROL);
    lua_setfield(L, -2, "TRAITS");
}
