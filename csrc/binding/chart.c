/* What the meters need for lists of values. lua/lcd/meta/drawing.lua describes it. */
#include "canvas/chart.h"
#include "binding/canvas.h"

#include <limits.h>
#include <math.h>

enum { LONGEST_STEP = 256 };

/* A missing reading is not finite. */
static double check_value(lua_State *L, int list, lua_Integer index)
{
    bool number = lua_geti(L, list, index) == LUA_TNUMBER;
    double value = number ? lua_tonumber(L, -1) : (double)NAN;
    if (!number && lua_toboolean(L, -1)) {
        const char *name = lua_pushfstring(L, "values[%I]", index);
        lcd_check_finite(L, -2, name);
    }
    lua_pop(L, 1);
    return value;
}

/* The index of the last value. At most LCD_CANVAS_MAX_SIDE of them are looked at. */
static lua_Integer check_window(lua_State *L, int list, lua_Integer *first)
{
    lua_Integer last = lcd_min(lcd_check_list(L, list, "values"), INT_MAX);
    int64_t room = lcd_clamp(lcd_check_coordinate(L, list + 1, "room"), 0, LCD_CANVAS_MAX_SIDE);
    bool bare = last == (lua_Integer)lua_rawlen(L, list);
    /* The length of a list with a nil in it may be that of any part. */
    for (lua_Integer index = last + 1; index <= last + room && index <= INT_MAX; index++) {
        last = lua_rawgeti(L, list, index) == LUA_TNUMBER && bare ? index : last;
        lua_pop(L, 1);
    }
    *first = lcd_max(last - room + 1, 1);
    return last;
}

static int core_window(lua_State *L)
{
    lua_Integer first, last = check_window(L, 1, &first);
    double least = HUGE_VAL, most = -HUGE_VAL;
    for (lua_Integer index = first; index <= last; index++) {
        double value = check_value(L, 1, index);
        least = isfinite(value) && value < least ? value : least;
        most = isfinite(value) && value > most ? value : most;
    }
    lua_pushinteger(L, first);
    lua_pushinteger(L, last);
    lua_pushnumber(L, least <= most ? least : 0);
    lua_pushnumber(L, least <= most ? most : 1);
    lua_pushboolean(L, least <= most);
    return 5;
}

static int core_chart(lua_State *L)
{
    static const char *const styles[] = {"line", "area", "bars", NULL};
    struct lcd_canvas *canvas = lcd_check_self(L, 10);
    lua_Integer first, last = check_window(L, 2, &first);
    struct lcd_ink room;
    struct lcd_chart chart = {
        .least = lcd_check_finite(L, 4, "min"),
        .most = lcd_check_finite(L, 5, "max"),
        .x = lcd_check_coordinate(L, 6, "right"),
        .bottom = lcd_check_coordinate(L, 7, "bottom"),
        .height = (int)lcd_check_integer(L, 8, "height", -1, LCD_CANVAS_MAX_SIDE),
        .step = (int)lcd_check_integer(L, 9, "step", 1, LONGEST_STEP),
        .style = (enum lcd_chart_style)lcd_check_choice(L, 10, "style", styles),
        .shade = lcd_check_ink(L, 11, &room),
        .index = first,
    };
    chart.x -= (last - first) * chart.step;
    for (lua_Integer index = first; index <= last && chart.height > 0; index++)
        lcd_chart_add(&chart, canvas, check_value(L, 2, index));
    return 0;
}

void lcd_bind_chart(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"window", core_window},
        {"chart", core_chart},
        {NULL, NULL},
    };
    luaL_setfuncs(L, functions, 0);
}
