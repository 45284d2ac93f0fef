/* Canvas methods that Lua calls with no wrapper, so each checks its own arguments. */
#include "binding/canvas.h"

#include "canvas/art.h"

#include <string.h>

/* Dots are at a whole-number key of their canvas, and start with the address of this tag. Looking
 * up names, of a field or of a metatable, would cost as much as a small blit. */
enum { DOTS_KEY = 0 };
static const char dots_tag;

struct dots {
    const char *tag;
    struct lcd_canvas canvas;
    uint8_t bytes[];
};

struct lcd_canvas *lcd_check_canvas(lua_State *L, int index)
{
    if (lua_istable(L, index)) {
        int type = lua_rawgeti(L, index, DOTS_KEY);
        struct dots *dots = lua_touserdata(L, -1);
        if (dots && lua_rawlen(L, -1) >= sizeof *dots && dots->tag == &dots_tag)
            return &dots->canvas;
        if (type == LUA_TBOOLEAN) /* a panel that closes leaves false there */
            lcd_misuse(L, "this panel is closed: open it again with lcd.open");
    }
    lcd_misuse(L, "expected a canvas, not a %s value%s", luaL_typename(L, index),
               index == 1 ? ": call methods with a colon" : "");
}

enum lcd_blit_mode lcd_check_blit_mode(lua_State *L, int index)
{
    static const char *const names[] = {"copy", "or", "and", "xor", "clear", NULL};
    return (enum lcd_blit_mode)lcd_check_choice(L, index, "mode", names);
}

const struct lcd_ink *lcd_check_ink(lua_State *L, int index, struct lcd_ink *room)
{
    static const char *const names[] = {"set", "clear", "invert", NULL};
    static const struct lcd_ink *const inks[] = {&lcd_ink_set, &lcd_ink_clear, &lcd_ink_invert};
    int type = lua_type(L, index);
    if (type != LUA_TTABLE)
        return inks[type == LUA_TNIL ? 0 : lcd_check_choice(L, index, "ink", names)];
    const struct lcd_canvas *pattern = lcd_check_canvas(L, index);
    *room = lcd_ink_set;
    if (pattern->width != sizeof room->tile || pattern->height != LCD_PAGE_ROWS)
        lcd_misuse(L, "a pattern must be 8x8, not %dx%d", pattern->width, pattern->height);
    memcpy(room->tile, pattern->bytes, sizeof room->tile);
    return room;
}

struct lcd_canvas *lcd_check_self(lua_State *L, int arguments)
{
    lua_settop(L, 1 + arguments);
    return lcd_check_canvas(L, 1);
}

struct lcd_canvas *lcd_give_dots(lua_State *L, int width, int height)
{
    size_t size = lcd_canvas_size(width, height);
    struct dots *dots = lua_newuserdatauv(L, sizeof *dots + size, 0);
    memset(dots->bytes, 0, size);
    dots->tag = &dots_tag;
    dots->canvas = lcd_canvas_over(dots->bytes, width, height);
    lua_rawseti(L, -2, DOTS_KEY);
    return &dots->canvas;
}

static int canvas_art(lua_State *L)
{
    const struct lcd_canvas *canvas = lcd_check_self(L, 0);
    size_t size = (size_t)(canvas->width + 1) * (size_t)canvas->height;
    luaL_Buffer text;
    lcd_art_write(canvas, luaL_buffinitsize(L, &text, size));
    luaL_pushresultsize(&text, size > 0 ? size - 1 : 0);
    return 1;
}

static int canvas_bytes(lua_State *L)
{
    const struct lcd_canvas *canvas = lcd_check_self(L, 0);
    lua_pushlstring(L, (const char *)canvas->bytes, lcd_canvas_size(canvas->width, canvas->height));
    return 1;
}

static int canvas_get(lua_State *L)
{
    const struct lcd_canvas *canvas = lcd_check_self(L, 2);
    int64_t x = lcd_check_coordinate(L, 2, "x"), y = lcd_check_coordinate(L, 3, "y");
    lua_pushboolean(L, lcd_canvas_get(canvas, x, y));
    return 1;
}

static int canvas_pixel(lua_State *L)
{
    struct lcd_canvas *canvas = lcd_check_self(L, 3);
    int64_t x = lcd_check_coordinate(L, 2, "x"), y = lcd_check_coordinate(L, 3, "y");
    struct lcd_ink room;
    lcd_canvas_pixel(canvas, x, y, lcd_check_ink(L, 4, &room));
    return 0;
}

typedef void figure(struct lcd_canvas *, int64_t, int64_t, int64_t, int64_t,
                    const struct lcd_ink *);

static int draw(lua_State *L, figure *draw_figure, const char *third, const char *fourth)
{
    struct lcd_canvas *canvas = lcd_check_self(L, 5);
    int64_t x = lcd_check_coordinate(L, 2, "x"), y = lcd_check_coordinate(L, 3, "y");
    int64_t across = lcd_check_coordinate(L, 4, third), down = lcd_check_coordinate(L, 5, fourth);
    struct lcd_ink room;
    draw_figure(canvas, x, y, across, down, lcd_check_ink(L, 6, &room));
    return 0;
}

static int canvas_line(lua_State *L)
{
    return draw(L, lcd_canvas_line, "x1", "y1");
}

static int canvas_rect(lua_State *L)
{
    return draw(L, lcd_canvas_rect, "width", "height");
}

static int canvas_fill(lua_State *L)
{
    return draw(L, lcd_canvas_fill, "width", "height");
}

static int canvas_clear(lua_State *L)
{
    struct lcd_canvas *canvas = lcd_check_self(L, 0);
    lcd_canvas_fill(canvas, 0, 0, canvas->width, canvas->height, &lcd_ink_clear);
    return 0;
}

static int canvas_blit(lua_State *L)
{
    struct lcd_canvas *canvas = lcd_check_self(L, 4), *source = lcd_check_canvas(L, 2);
    int64_t x = lcd_check_coordinate(L, 3, "x"), y = lcd_check_coordinate(L, 4, "y");
    lcd_canvas_blit(canvas, source, x, y, lcd_check_blit_mode(L, 5));
    return 0;
}

static int canvas_scroll(lua_State *L)
{
    struct lcd_canvas *canvas = lcd_check_self(L, 2);
    int64_t dx = lcd_check_coordinate(L, 2, "dx"), dy = lcd_check_coordinate(L, 3, "dy");
    lcd_canvas_scroll(canvas, dx, dy);
    return 0;
}

static int canvas_get_clip(lua_State *L)
{
    struct lcd_box clip = lcd_check_self(L, 0)->clip;
    lua_pushinteger(L, clip.left);
    lua_pushinteger(L, clip.top);
    lua_pushinteger(L, clip.right - clip.left);
    lua_pushinteger(L, clip.bottom - clip.top);
    return 4;
}

static int canvas_clip(lua_State *L)
{
    bool whole = lua_gettop(L) == 1;
    struct lcd_canvas *canvas = lcd_check_self(L, 4);
    if (whole) {
        lcd_canvas_clip(canvas, 0, 0, canvas->width, canvas->height);
        return 0;
    }
    int64_t x = lcd_check_coordinate(L, 2, "x"), y = lcd_check_coordinate(L, 3, "y");
    int64_t width = lcd_check_coordinate(L, 4, "width");
    lcd_canvas_clip(canvas, x, y, width, lcd_check_coordinate(L, 5, "height"));
    return 0;
}

static int core_coordinate(lua_State *L)
{
    lua_pushinteger(L, lcd_check_coordinate(L, 1, luaL_checkstring(L, 2)));
    return 1;
}

static int core_box(lua_State *L)
{
    static const char *const names[] = {"x", "y", "width", "height"};
    lua_settop(L, 4);
    for (int i = 0; i < 4; i++)
        lua_pushinteger(L, lcd_check_coordinate(L, i + 1, names[i]));
    return 4;
}

void lcd_bind_canvas(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"box", core_box},
        {"coordinate", core_coordinate},
        {NULL, NULL},
    };
    static const luaL_Reg methods[] = {
        {"bytes", canvas_bytes},
        {"get", canvas_get},
        {"pixel", canvas_pixel},
        {"line", canvas_line},
        {"rect", canvas_rect},
        {"fill", canvas_fill},
        {"clear", canvas_clear},
        {"blit", canvas_blit},
        {"scroll", canvas_scroll},
        {"get_clip", canvas_get_clip},
        {"clip", canvas_clip},
        {"art", canvas_art},
        {NULL, NULL},
    };
    luaL_setfuncs(L, functions, 0);
    lcd_bind_chart(L);
    lcd_bind_new_canvas(L);
    luaL_newlib(L, methods);
    lcd_bind_shapes(L);
    lua_setfield(L, -2, "canvas");
    lcd_set_integer(L, "DOTS", DOTS_KEY);
}
