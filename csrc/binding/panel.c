/* Drivers: one handle type for every controller, whose first user value is the bus. */
#include "panel/panel.h"
#include "binding/core.h"

#define DRIVER_TYPE "lcd.driver"

enum { LONGEST_SIDE = 256 };

static struct lcd_panel *check_panel(lua_State *L)
{
    struct lcd_panel *panel = luaL_checkudata(L, 1, DRIVER_TYPE);
    if (!panel->bus || !panel->bus->port)
        lcd_misuse(L, "this panel's bus is closed: open it again with lcd.open");
    return panel;
}

static struct lcd_panel *check_cells(lua_State *L)
{
    struct lcd_panel *panel = check_panel(L);
    if (!panel->controller->load_cell)
        lcd_misuse(L, "this is not a character panel");
    return panel;
}

static int core_driver(lua_State *L)
{
    lua_settop(L, 6);
    const struct lcd_controller *controller = lcd_check_controller(L, 1);
    struct lcd_glass glass = {.width = (int)lcd_check_integer(L, 2, "width", 1, LONGEST_SIDE),
                              .height = (int)lcd_check_integer(L, 3, "height", 1, LONGEST_SIDE)};
    size_t cells = (size_t)glass.width * (size_t)glass.height, places = cells;
    if (controller->load_cell)
        glass.places = (const uint8_t *)lcd_check_bytes(L, 4, "places", &places);
    else if (!lua_isnil(L, 4))
        glass.first_column = (int)lcd_check_integer(L, 4, "first column", 0, LONGEST_SIDE);
    struct lcd_panel *panel = lcd_new_handle(L, DRIVER_TYPE, controller->size);
    lua_pushvalue(L, 1);
    lua_setiuservalue(L, -2, 1);
    if (places != cells || !lcd_panel_init(panel, controller, lcd_check_bus(L, 1), &glass)) {
        panel->bus = NULL;
        lcd_misuse(L, "this controller cannot drive that glass");
    }
    panel->bus->in_step = lua_toboolean(L, 5);
    panel->bus->cleared = lua_toboolean(L, 6);
    return 1;
}

static int driver_load_dots(lua_State *L)
{
    lua_settop(L, 4);
    const struct lcd_canvas *canvas = lcd_check_canvas(L, 2);
    unsigned turn = (unsigned)lcd_check_integer(L, 3, "turn", 0, 7);
    struct lcd_panel *panel = check_panel(L);
    if (!panel->controller->load_dots)
        lcd_misuse(L, "this is not a graphic panel");
    if (!lcd_panel_load(panel, canvas, turn, lua_toboolean(L, 4)))
        lcd_misuse(L, "the canvas is not the size of the glass");
    return 0;
}

static int driver_load_cells(lua_State *L)
{
    struct lcd_panel *panel = check_cells(L);
    luaL_checktype(L, 2, LUA_TTABLE);
    for (int cell = 0; cell < panel->width * panel->height; cell++) {
        lua_rawgeti(L, 2, cell + 1);
        panel->controller->load_cell(panel, cell,
                                     (uint8_t)lcd_check_integer(L, -1, "code", 0, UINT8_MAX));
        lua_pop(L, 1);
    }
    return 0;
}

static int driver_load_glyph(lua_State *L)
{
    struct lcd_panel *panel = check_cells(L);
    int slot = (int)lcd_check_integer(L, 2, "slot", 0, LCD_GLYPH_SLOTS - 1);
    size_t size;
    const uint8_t *rows = (const uint8_t *)lcd_check_bytes(L, 3, "rows", &size);
    if (size != LCD_GLYPH_ROWS)
        lcd_misuse(L, "a glyph has eight rows");
    panel->controller->load_glyph(panel, slot, rows);
    return 0;
}

static int driver_load_cursor(lua_State *L)
{
    struct lcd_panel *panel = check_cells(L);
    int cell = (int)lcd_check_integer(L, 2, "cell", 1, (int64_t)panel->width * panel->height) - 1;
    panel->controller->load_cursor(panel, cell, (unsigned)lcd_check_integer(L, 3, "style", 0, 3));
    return 0;
}

static int driver_load_display(lua_State *L)
{
    check_panel(L)->on = lua_toboolean(L, 2);
    return 0;
}

static int driver_load_brightness(lua_State *L)
{
    struct lcd_panel *panel = check_panel(L);
    panel->brightness = (uint8_t)lcd_check_integer(L, 2, "brightness", 0, UINT8_MAX);
    return 0;
}

static int driver_remember(lua_State *L)
{
    const struct lcd_panel *panel = check_panel(L);
    uint8_t memo[LCD_MEMO_SIZE] = {0};
    if (panel->controller->remember)
        panel->controller->remember(panel, memo);
    lua_pushlstring(L, (const char *)memo, sizeof memo);
    return 1;
}

static int driver_resume(lua_State *L)
{
    struct lcd_panel *panel = check_panel(L);
    size_t size;
    const uint8_t *memo = (const uint8_t *)lcd_check_bytes(L, 2, "memo", &size);
    if (panel->controller->resume && size == LCD_MEMO_SIZE)
        panel->controller->resume(panel, memo);
    return 0;
}

static int perform(lua_State *L, bool (*action)(struct lcd_panel *))
{
    struct lcd_panel *panel = check_panel(L);
    if (!action(panel))
        lcd_raise(L, &panel->bus->error);
    return 0;
}

static int driver_show(lua_State *L)
{
    return perform(L, lcd_panel_show);
}

static int driver_repair(lua_State *L)
{
    return perform(L, lcd_panel_repair);
}

static int driver_set_contrast(lua_State *L)
{
    unsigned contrast = (unsigned)lcd_check_integer(L, 2, "contrast", 0, UINT8_MAX);
    struct lcd_bus_config *config = &check_panel(L)->bus->config;
    if (config->contrast == contrast)
        return 0;
    config->contrast = contrast;
    return perform(L, lcd_panel_renew);
}

static int driver_inspect(lua_State *L)
{
    return perform(L, lcd_panel_inspect);
}

static int driver_verify(lua_State *L)
{
    struct lcd_panel *panel = check_panel(L);
    char difference[LCD_DIFFERENCE_SIZE];
    if (!panel->bus->port->readable)
        lcd_misuse(L, "this panel cannot be read");
    if (!lcd_panel_verify(panel, difference))
        lcd_raise(L, &panel->bus->error);
    lua_pushstring(L, difference);
    return difference[0] != '\0';
}

static int driver_repairs(lua_State *L)
{
    lua_pushinteger(L, check_panel(L)->repairs);
    return 1;
}

void lcd_bind_panel(lua_State *L)
{
    static const luaL_Reg functions[] = {{"driver", core_driver}, {NULL, NULL}};
    static const luaL_Reg methods[] = {
        {"load_dots", driver_load_dots},
        {"load_cells", driver_load_cells},
        {"load_glyph", driver_load_glyph},
        {"load_cursor", driver_load_cursor},
        {"load_display", driver_load_display},
        {"load_brightness", driver_load_brightness},
        {"remember", driver_remember},
        {"resume", driver_resume},
        {"show", driver_show},
        {"repair", driver_repair},
        {"set_contrast", driver_set_contrast},
        {"inspect", driver_inspect},
        {"verify", driver_verify},
        {"repairs", driver_repairs},
        {NULL, NULL},
    };
    lcd_define_type(L, DRIVER_TYPE, methods);
    luaL_setfuncs(L, functions, 0);
}
