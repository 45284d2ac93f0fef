/* Drivers: one handle type for both controllers, whose first user value is the bus. */
#include "binding/core.h"
#include "controller/hd44780/driver.h"
#include "controller/hd44780/wake.h"
#include "controller/ks0108/driver.h"

#include <string.h>

#define DRIVER_TYPE "lcd.driver"

enum { PLACES = LCD_HD44780_MAX_CHIPS * LCD_HD44780_CELLS };

struct driver {
    union {
        struct lcd_panel panel;
        struct lcd_ks0108 ks0108;
        struct lcd_hd44780 hd44780;
    };
    int cell_count;
    uint8_t places[PLACES]; /* of each cell in reading order: 80 times its chip, plus its index */
};

static struct driver *check_driver(lua_State *L)
{
    struct driver *driver = luaL_checkudata(L, 1, DRIVER_TYPE);
    if (!driver->panel.bus->port)
        lcd_misuse(L, "this panel's bus is closed: open it again with lcd.open");
    return driver;
}

static struct driver *check_kind(lua_State *L, bool graphic)
{
    struct driver *driver = check_driver(L);
    if (driver->panel.bus->config.graphic != graphic)
        lcd_misuse(L, "this is not a %s panel", graphic ? "graphic" : "character");
    return driver;
}

static void init_character(lua_State *L, struct driver *driver, struct lcd_bus *bus)
{
    struct lcd_hd44780_layout layout = {
        .chips = bus->config.chips, .function = lua_toboolean(L, 3) ? LCD_HD44780_TWO_LINES : 0};
    size_t count;
    const uint8_t *places = (const uint8_t *)lcd_check_bytes(L, 2, "places", &count);
    for (size_t i = 0; i < count; i++) {
        if (i == PLACES || places[i] >= layout.chips * LCD_HD44780_CELLS)
            lcd_misuse(L, "a cell lies outside the controllers");
        driver->places[driver->cell_count++] = places[i];
        layout.visible[places[i] / LCD_HD44780_CELLS][places[i] % LCD_HD44780_CELLS] = true;
    }
    lcd_hd44780_init(&driver->hd44780, bus, &layout);
}

static int core_driver(lua_State *L)
{
    lua_settop(L, 3);
    struct lcd_bus *bus = lcd_check_bus(L, 1);
    struct driver *driver = lcd_new_handle(L, DRIVER_TYPE, sizeof *driver);
    lua_pushvalue(L, 1);
    lua_setiuservalue(L, -2, 1);
    if (bus->config.graphic)
        lcd_ks0108_init(&driver->ks0108, bus);
    else
        init_character(L, driver, bus);
    return 1;
}

static unsigned check_turn(lua_State *L, int index, const struct lcd_canvas *canvas, int chips)
{
    unsigned turn = (unsigned)lcd_check_integer(L, index, "turn", 0, 7);
    bool transposed = turn & LCD_TRANSPOSE;
    if ((transposed ? canvas->height : canvas->width) != chips * LCD_KS0108_COLUMNS ||
        (transposed ? canvas->width : canvas->height) != LCD_KS0108_ROWS)
        lcd_misuse(L, "the canvas is not the size of the glass");
    return turn;
}

static int driver_load_dots(lua_State *L)
{
    lua_settop(L, 3);
    const struct lcd_canvas *canvas = lcd_check_canvas(L, 2);
    struct driver *driver = check_kind(L, true);
    lcd_ks0108_load(&driver->ks0108, canvas,
                    check_turn(L, 3, canvas, driver->panel.bus->config.chips));
    return 0;
}

static int driver_load_cells(lua_State *L)
{
    struct driver *driver = check_kind(L, false);
    luaL_checktype(L, 2, LUA_TTABLE);
    for (int i = 0; i < driver->cell_count; i++) {
        int place = driver->places[i];
        lua_rawgeti(L, 2, i + 1);
        driver->hd44780.frame.cells[place / LCD_HD44780_CELLS][place % LCD_HD44780_CELLS] =
            (uint8_t)lcd_check_integer(L, -1, "code", 0, UINT8_MAX);
        lua_pop(L, 1);
    }
    return 0;
}

static int driver_load_glyph(lua_State *L)
{
    struct lcd_hd44780_frame *frame = &check_kind(L, false)->hd44780.frame;
    size_t size, slot = (size_t)lcd_check_integer(L, 2, "slot", 0, LCD_HD44780_SLOTS - 1);
    const char *rows = lcd_check_bytes(L, 3, "rows", &size);
    if (size != LCD_HD44780_GLYPH_ROWS)
        lcd_misuse(L, "a glyph has eight rows");
    for (size_t row = 0; row < size; row++)
        frame->cgram[slot * size + row] = (uint8_t)rows[row] & LCD_HD44780_GLYPH_DOTS;
    return 0;
}

static int driver_load_cursor(lua_State *L)
{
    struct driver *driver = check_kind(L, false);
    int place = driver->places[lcd_check_integer(L, 2, "cell", 1, driver->cell_count) - 1];
    struct lcd_hd44780_frame *frame = &driver->hd44780.frame;
    frame->cursor = (unsigned)lcd_check_integer(L, 3, "style", 0, 3);
    frame->cursor_chip = place / LCD_HD44780_CELLS;
    frame->cursor_cell = place % LCD_HD44780_CELLS;
    return 0;
}

static int driver_load_display(lua_State *L)
{
    struct driver *driver = check_driver(L);
    bool graphic = driver->panel.bus->config.graphic;
    *(graphic ? &driver->ks0108.frame.on : &driver->hd44780.frame.on) = lua_toboolean(L, 2);
    return 0;
}

/* Takes the chips' start lines, if given, and returns them. */
static int driver_start_lines(lua_State *L)
{
    struct lcd_ks0108_chip *chips = check_kind(L, true)->ks0108.shadow.chips;
    size_t size = 0;
    const char *given = lua_isnoneornil(L, 2) ? "" : lcd_check_bytes(L, 2, "lines", &size);
    char lines[LCD_MAX_CHIPS];
    for (size_t chip = 0; chip < LCD_MAX_CHIPS; chip++) {
        if (chip < size)
            chips[chip].start_line = (uint8_t)given[chip] % LCD_KS0108_ROWS;
        lines[chip] = (char)chips[chip].start_line;
    }
    lua_pushlstring(L, lines, sizeof lines);
    return 1;
}

static int perform(lua_State *L, bool (*action)(struct lcd_panel *))
{
    struct lcd_panel *panel = &check_driver(L)->panel;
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

static int driver_inspect(lua_State *L)
{
    return perform(L, lcd_panel_inspect);
}

static int driver_verify(lua_State *L)
{
    struct lcd_panel *panel = &check_driver(L)->panel;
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
    lua_pushinteger(L, check_driver(L)->panel.repairs);
    return 1;
}

/* The KS0108 planner alone: the cycles that lead from one frame to another, four bytes each. */
static int core_plan(lua_State *L)
{
    lua_settop(L, 3);
    const struct lcd_canvas *canvases[] = {lcd_check_canvas(L, 1), lcd_check_canvas(L, 2)};
    struct lcd_ks0108_strategy strategy = {
        .chips = (int)lcd_integer_field(L, 3, "chips", 1, LCD_MAX_CHIPS),
        .broadcast = lcd_boolean_field(L, 3, "broadcast"),
        .interleave = lcd_boolean_field(L, 3, "interleave"),
    };
    struct lcd_ks0108_shadow shadow = {0};
    struct lcd_ks0108_frame frame = {.on = true};
    struct lcd_plan plan;
    lua_pushinteger(L, 0);
    for (int i = 0; i < 2; i++) {
        check_turn(L, -1, canvases[i], strategy.chips);
        lcd_ks0108_frame_load(&frame, canvases[i]->bytes, strategy.chips);
        lcd_ks0108_plan(&shadow, &frame, strategy, &plan);
    }
    lua_pushlstring(L, (const char *)plan.cycles, plan.count * sizeof plan.cycles[0]);
    return 1;
}

void lcd_bind_panel(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"driver", core_driver}, {"plan", core_plan}, {NULL, NULL}};
    static const luaL_Reg methods[] = {
        {"load_dots", driver_load_dots},
        {"load_cells", driver_load_cells},
        {"load_glyph", driver_load_glyph},
        {"load_cursor", driver_load_cursor},
        {"load_display", driver_load_display},
        {"start_lines", driver_start_lines},
        {"show", driver_show},
        {"repair", driver_repair},
        {"inspect", driver_inspect},
        {"verify", driver_verify},
        {"repairs", driver_repairs},
        {NULL, NULL},
    };
    lcd_define_type(L, DRIVER_TYPE, methods);
    luaL_setfuncs(L, functions, 0);
}
