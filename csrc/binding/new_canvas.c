/* The functions that make a canvas. lua/lcd/meta/drawing.lua describes them. */
#include "binding/canvas.h"
#include "canvas/art.h"

static int check_side(lua_State *L, int index, const char *name)
{
    lua_pushinteger(L, lcd_check_coordinate(L, index, name));
    int side = (int)lcd_check_integer(L, -1, name, 0, LCD_CANVAS_MAX_SIDE);
    lua_pop(L, 1);
    return side;
}

/* Pushes a blank canvas, of the size in the two numbers at `index`. */
static struct lcd_canvas *push_canvas(lua_State *L, int index)
{
    int width = check_side(L, index, "width"), height = check_side(L, index + 1, "height");
    if (width * height > LCD_CANVAS_MAX_DOTS)
        lcd_misuse(L, "a canvas holds at most %d dots, not %dx%d", LCD_CANVAS_MAX_DOTS, width,
                   height);
    lua_createtable(L, 0, 3);
    lcd_set_integer(L, "width", width);
    lcd_set_integer(L, "height", height);
    struct lcd_canvas *canvas = lcd_give_dots(L, width, height);
    lua_pushvalue(L, lua_upvalueindex(1));
    lua_setmetatable(L, -2);
    return canvas;
}

static struct lcd_canvas *push_sized(lua_State *L, lua_Integer width, lua_Integer height)
{
    lua_pushinteger(L, width);
    lua_pushinteger(L, height);
    return push_canvas(L, -2);
}

static int core_new_canvas(lua_State *L)
{
    lua_settop(L, 3);
    struct lcd_canvas *canvas = push_canvas(L, 1);
    if (lua_isnil(L, 3))
        return 1;
    size_t size = lcd_canvas_size(canvas->width, canvas->height), given;
    const char *bytes = lcd_check_bytes(L, 3, "bytes", &given);
    if (given != size)
        lcd_misuse(L, "a %dx%d canvas takes %I bytes, not %I", canvas->width, canvas->height,
                   (lua_Integer)size, (lua_Integer)given);
    lcd_canvas_load(canvas, (const uint8_t *)bytes);
    return 1;
}

/* Pushes an argument, or what stands in for nil and false. */
static void push_or(lua_State *L, int index, lua_Integer otherwise)
{
    if (lua_toboolean(L, index))
        lua_pushvalue(L, index);
    else
        lua_pushinteger(L, otherwise);
}

static int core_cropped(lua_State *L)
{
    const struct lcd_canvas *source = lcd_check_self(L, 4);
    int64_t x = lua_toboolean(L, 2) ? lcd_check_coordinate(L, 2, "x") : 0;
    int64_t y = lua_toboolean(L, 3) ? lcd_check_coordinate(L, 3, "y") : 0;
    push_or(L, 4, source->width - x);
    push_or(L, 5, source->height - y);
    lcd_canvas_blit(push_canvas(L, -2), source, -x, -y, LCD_BLIT_COPY);
    return 1;
}

static int core_turned(lua_State *L)
{
    const struct lcd_canvas *source = lcd_check_self(L, 1);
    unsigned turn = (unsigned)lcd_check_integer(L, 2, "turn", 0, 7);
    int width = source->width, height = source->height;
    lcd_canvas_turn(turn & LCD_TRANSPOSE ? push_sized(L, height, width)
                                         : push_sized(L, width, height),
                    source, turn);
    return 1;
}

static int core_magnified(lua_State *L)
{
    const struct lcd_canvas *source = lcd_check_self(L, 1);
    int scale = (int)lcd_check_integer(L, 2, "scale", 1, 1024);
    lcd_canvas_magnify(push_sized(L, source->width * scale, source->height * scale), source, scale);
    return 1;
}

static int core_from_art(lua_State *L)
{
    size_t length;
    const char *text = lcd_check_bytes(L, 1, "picture", &length);
    struct lcd_art art;
    if (!lcd_art_measure(text, length, &art))
        return 0;
    lcd_art_read(push_sized(L, (lua_Integer)art.width, (lua_Integer)art.height), text);
    if (art.transparent) {
        int picture = lua_gettop(L);
        lcd_art_read_mask(push_sized(L, (lua_Integer)art.width, (lua_Integer)art.height), text);
        lua_setfield(L, picture, "mask");
        lua_settop(L, picture);
    }
    return 1;
}

void lcd_bind_new_canvas(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"new_canvas", core_new_canvas}, {"cropped", core_cropped},   {"turned", core_turned},
        {"magnified", core_magnified},   {"from_art", core_from_art}, {NULL, NULL},
    };
    lua_newtable(L);
    lua_pushvalue(L, -1);
    lua_setfield(L, -3, "Canvas");
    luaL_setfuncs(L, functions, 1);
}
