/* The canvas's curves and polygons. Each function is two methods, told apart by an upvalue. */
#include "canvas/shapes.h"
#include "binding/canvas.h"

/* Polygons with more corners than fit on the stack allocate. */
enum { FEW_CORNERS = 256, MOST_CORNERS = 1 << 22 };

static bool is_solid(lua_State *L)
{
    return lua_toboolean(L, lua_upvalueindex(1));
}

static struct lcd_point check_place(lua_State *L)
{
    int64_t x = lcd_check_coordinate(L, 2, "x");
    return (struct lcd_point){x, lcd_check_coordinate(L, 3, "y")};
}

static struct lcd_point check_corner(lua_State *L, int index, const char *name)
{
    int64_t x = lcd_check_coordinate(L, index, name);
    return (struct lcd_point){x, lcd_check_coordinate(L, index + 1, name)};
}

static int canvas_circle(lua_State *L)
{
    struct lcd_canvas *canvas = lcd_check_self(L, 4);
    struct lcd_point centre = check_place(L);
    int64_t radius = lcd_check_coordinate(L, 4, "radius");
    struct lcd_ink room;
    lcd_canvas_ellipse(canvas, centre, radius, radius, is_solid(L), lcd_check_ink(L, 5, &room));
    return 0;
}

static int canvas_ellipse(lua_State *L)
{
    struct lcd_canvas *canvas = lcd_check_self(L, 5);
    struct lcd_point centre = check_place(L), radii = check_corner(L, 4, "radius");
    struct lcd_ink room;
    lcd_canvas_ellipse(canvas, centre, radii.x, radii.y, is_solid(L), lcd_check_ink(L, 6, &room));
    return 0;
}

static int canvas_round_rect(lua_State *L)
{
    struct lcd_canvas *canvas = lcd_check_self(L, 6);
    struct lcd_point corner = check_place(L);
    int64_t width = lcd_check_coordinate(L, 4, "width");
    int64_t height = lcd_check_coordinate(L, 5, "height");
    int64_t radius = lcd_check_coordinate(L, 6, "radius");
    struct lcd_ink room;
    lcd_canvas_round_rect(canvas, corner, width, height, radius, is_solid(L),
                          lcd_check_ink(L, 7, &room));
    return 0;
}

static int canvas_arc(lua_State *L)
{
    struct lcd_canvas *canvas = lcd_check_self(L, 7);
    struct lcd_point centre = check_place(L);
    int64_t radius = lcd_check_coordinate(L, 4, "radius");
    struct lcd_slice slice = {.from = lcd_check_finite(L, 5, "from")};
    slice.to = lcd_check_finite(L, 6, "to");
    bool solid = is_solid(L);
    if (solid && lua_toboolean(L, 8))
        slice.inner_radius = lcd_check_coordinate(L, 8, "inner radius");
    struct lcd_ink room;
    lcd_canvas_arc(canvas, centre, radius, slice, solid, lcd_check_ink(L, 7, &room));
    return 0;
}

static int canvas_triangle(lua_State *L)
{
    struct lcd_canvas *canvas = lcd_check_self(L, 7);
    struct lcd_point corners[3];
    for (int i = 0; i < 3; i++)
        corners[i] = check_corner(L, 2 + 2 * i, "each corner");
    struct lcd_ink room;
    lcd_canvas_polygon(canvas, corners, 3, is_solid(L), lcd_check_ink(L, 8, &room));
    return 0;
}

static int canvas_polygon(lua_State *L)
{
    struct lcd_canvas *canvas = lcd_check_self(L, 2);
    lua_Integer numbers = lcd_check_list(L, 2, "points");
    if (numbers % 2 != 0)
        lcd_misuse(L, "points must be pairs, as in { x1, y1, x2, y2, ... }");
    if (numbers / 2 > MOST_CORNERS)
        lcd_misuse(L, "a polygon has at most %d corners", MOST_CORNERS);
    size_t count = (size_t)numbers / 2;
    struct lcd_point few[FEW_CORNERS];
    struct lcd_point *corners =
        count <= FEW_CORNERS ? few : lua_newuserdatauv(L, count * sizeof *corners, 0);
    for (size_t i = 0; i < count; i++) {
        lua_geti(L, 2, 2 * (lua_Integer)i + 1);
        lua_geti(L, 2, 2 * (lua_Integer)i + 2);
        corners[i] = check_corner(L, -2, "each of points");
        lua_pop(L, 2);
    }
    struct lcd_ink room;
    lcd_canvas_polygon(canvas, corners, count, is_solid(L), lcd_check_ink(L, 3, &room));
    return 0;
}

void lcd_bind_shapes(lua_State *L)
{
    static const luaL_Reg shapes[] = {
        {"circle", canvas_circle},
        {"ellipse", canvas_ellipse},
        {"round_rect", canvas_round_rect},
        {"arc", canvas_arc},
        {"triangle", canvas_triangle},
        {"polygon", canvas_polygon},
        {NULL, NULL},
    };
    for (const luaL_Reg *shape = shapes; shape->name; shape++)
        for (int solid = 0; solid <= 1; solid++) {
            lua_pushfstring(L, solid ? "fill_%s" : "%s", shape->name);
            lua_pushboolean(L, solid);
            lua_pushcclosure(L, shape->func, 1);
            lua_rawset(L, -3);
        }
}
