/* From a Lua description of the wiring to an open port. Everything is read before anything is
 * acquired, so that an error leaks nothing. */
#include "base/controllers.h"
#include "base/descriptors.h"
#include "base/range.h"
#include "binding/core.h"
#include "port/backpack.h"
#include "port/burst.h"
#include "port/gpio.h"
#include "port/native.h"
#include "port/serial.h"
#include "port/simulated.h"

int lcd_controller_field(lua_State *L, int index)
{
#define NAME(name) #name,
    static const char *const names[] = {LCD_CONTROLLERS(NAME) NULL};
    lcd_push_field(L, index, "controller");
    int position = lcd_check_choice(L, lua_gettop(L), "controller", names);
    lua_pop(L, 1);
    return position;
}

enum lcd_sim_i2c_chip lcd_i2c_chip_field(lua_State *L, int index)
{
    static const char *const names[] = {"pcf8574", "mcp23008", "mcp23017", "native", NULL};
    lcd_push_field(L, index, "chip");
    int position = lcd_check_choice(L, lua_gettop(L), "chip", names);
    lua_pop(L, 1);
    return (enum lcd_sim_i2c_chip)position;
}

struct lcd_timing lcd_timing_field(lua_State *L, int index)
{
    lcd_push_field(L, index, "timing");
    struct lcd_timing timing = {
        .cycle = lcd_integer_field(L, -1, "cycle", 0, LCD_SECOND),
        .high = lcd_integer_field(L, -1, "high", 0, LCD_SECOND),
        .low = lcd_integer_field(L, -1, "low", 0, LCD_SECOND),
        .address_setup = lcd_integer_field(L, -1, "address_setup", 0, LCD_SECOND),
        .address_hold = lcd_integer_field(L, -1, "address_hold", 0, LCD_SECOND),
        .data_setup = lcd_integer_field(L, -1, "data_setup", 0, LCD_SECOND),
        .data_hold = lcd_integer_field(L, -1, "data_hold", 0, LCD_SECOND),
        .data_delay = lcd_integer_field(L, -1, "data_delay", 0, LCD_SECOND),
        .reset = lcd_integer_field(L, -1, "reset", 0, LCD_SECOND),
        .busy = lcd_integer_field(L, -1, "busy", 0, LCD_SECOND),
        .clear = lcd_integer_field(L, -1, "clear", 0, LCD_SECOND),
    };
    lua_pop(L, 1);
    return timing;
}

/* A signal that the table leaves out gets `least`. */
void lcd_signals_field(lua_State *L, int index, const char *key, int least, int most,
                       int values[LCD_SIGNALS])
{
    lcd_push_field(L, index, key);
    for (int signal = 0; signal < LCD_SIGNALS; signal++) {
        const char *name = lcd_signal_names[signal];
        bool absent = lcd_push_field(L, -1, name) == LUA_TNIL;
        values[signal] = absent ? least : (int)lcd_check_integer(L, -1, name, least, most);
        lua_pop(L, 1);
    }
    lua_pop(L, 1);
}

const char *lcd_check_device(lua_State *L, int index, const char *name)
{
    lcd_reserve_standard_descriptors();
    return lcd_check_name(L, index, name);
}

static void path_field(lua_State *L, int index, const char *key, char path[LCD_DEVICE_PATH_SIZE])
{
    lcd_push_field(L, index, key);
    if (snprintf(path, LCD_DEVICE_PATH_SIZE, "%s", lcd_check_device(L, -1, key)) >=
        LCD_DEVICE_PATH_SIZE)
        lcd_misuse(L, "%s is too long", key);
    lua_pop(L, 1);
}

static struct lcd_port *open_gpio(lua_State *L, int index, lcd_levels levels,
                                  struct lcd_error *error)
{
    char paths[LCD_SIGNALS][LCD_DEVICE_PATH_SIZE];
    struct lcd_gpio_line lines[LCD_SIGNALS] = {0};
    bool readable = lcd_boolean_field(L, index, "readable");
    lcd_push_field(L, index, "lines");
    for (int signal = 0; signal < LCD_SIGNALS; signal++) {
        if (lcd_push_field(L, -1, lcd_signal_names[signal]) != LUA_TNIL) {
            path_field(L, -1, "path", paths[signal]);
            lines[signal].chip = paths[signal];
            lines[signal].offset = (unsigned)lcd_integer_field(L, -1, "offset", 0, UINT16_MAX);
            lines[signal].lands_late = lcd_boolean_field(L, -1, "lands_late");
        }
        lua_pop(L, 1);
    }
    lua_pop(L, 1);
    return lcd_gpio_open(lines, levels, readable, error);
}

static struct lcd_sim_expander *expander_of(lua_State *L, struct lcd_sim_handle *sim)
{
    if (!sim->expander.sim)
        lcd_misuse(L, "this simulator has no backpack");
    return &sim->expander;
}

static int address_field(lua_State *L, int index)
{
    return (int)lcd_integer_field(L, index, "address", 1, LCD_I2C_LAST_ADDRESS);
}

/* Where an I2C device is: on an adapter, or on a simulated bus. */
struct i2c_place {
    int address;
    char path[LCD_DEVICE_PATH_SIZE];
    struct lcd_sim_expander *expander;
    struct lcd_simulated_adapter limits;
};

static struct i2c_place i2c_place_of(lua_State *L, int index, struct lcd_sim_handle *sim)
{
    struct i2c_place place = {.address = address_field(L, index)};
    if (!sim) {
        path_field(L, index, "path", place.path);
        return place;
    }
    place.expander = expander_of(L, sim);
    place.limits = (struct lcd_simulated_adapter){
        (size_t)lcd_integer_field(L, index, "largest_message", 1, LCD_I2C_MAX_MESSAGE),
        (size_t)lcd_integer_field(L, index, "refuses_over", 1, LCD_I2C_MAX_MESSAGE),
        lcd_integer_field(L, index, "byte_time", 0, LCD_SECOND)};
    return place;
}

static struct lcd_i2c *open_place(const struct i2c_place *place, struct lcd_error *error)
{
    if (place->expander)
        return lcd_simulated_i2c(place->expander, place->address, place->limits, error);
    return lcd_i2c_open(place->path, place->address, error);
}

static struct lcd_i2c *open_i2c(lua_State *L, int index, struct lcd_sim_handle *sim,
                                struct lcd_error *error)
{
    struct i2c_place place = i2c_place_of(L, index, sim);
    return open_place(&place, error);
}

static struct lcd_port *open_backpack(lua_State *L, int index, struct lcd_sim_handle *sim,
                                      lcd_levels levels, struct lcd_error *error)
{
    static const enum lcd_expander_chip expanders[] = {LCD_PCF8574, LCD_MCP23008, LCD_MCP23017};
    enum lcd_sim_i2c_chip chip = lcd_i2c_chip_field(L, index);
    if (chip == LCD_SIM_NATIVE)
        lcd_misuse(L, "a backpack's chip must be an expander");
    bool wide = chip == LCD_SIM_MCP23017;
    struct lcd_backpack_wiring wiring = {
        .chip = expanders[chip],
        .buttons = (unsigned)lcd_integer_field(L, index, "buttons", 0, wide ? UINT16_MAX : 0)};
    lcd_signals_field(L, index, "backpack", -1, wide ? 15 : 7, wiring.pins);
    struct lcd_i2c *device = open_i2c(L, index, sim, error);
    return device ? lcd_backpack_open(device, &wiring, levels, error) : NULL;
}

static struct lcd_port *open_simulated(lua_State *L, int index, struct lcd_sim_handle *sim,
                                       lcd_levels levels, struct lcd_error *error)
{
    struct lcd_simulated_board board = {
        .wired = (lcd_levels)lcd_integer_field(L, index, "wired", 0, LCD_ALL_SIGNALS),
        .call_time = lcd_integer_field(L, index, "call_time", 0, LCD_MS),
        .readable = lcd_boolean_field(L, index, "readable"),
        .lands_late = lcd_boolean_field(L, index, "lands_late"),
        .fixed_pulls = lcd_boolean_field(L, index, "fixed_pulls"),
        .lets_go = lcd_boolean_field(L, index, "lets_go"),
        .real_time = lcd_boolean_field(L, index, "real_time"),
    };
    return lcd_simulated_lines(&sim->sim, &board, levels, error);
}

static struct lcd_port *open_lines(lua_State *L, int index, struct lcd_sim_handle *sim,
                                   lcd_levels levels, struct lcd_error *error)
{
    return sim ? open_simulated(L, index, sim, levels, error) : open_gpio(L, index, levels, error);
}

static struct lcd_port *open_native(lua_State *L, int index, struct lcd_sim_handle *sim,
                                    struct lcd_error *error)
{
    struct lcd_i2c *device = open_i2c(L, index, sim, error);
    return device ? lcd_native_open(device, error) : NULL;
}

static struct lcd_port *open_burst(lua_State *L, int index, struct lcd_sim_handle *sim,
                                   lcd_levels levels, struct lcd_error *error)
{
    struct i2c_place place = i2c_place_of(L, index, sim);
    bool readable = lcd_boolean_field(L, index, "readable");
    lcd_ns reset = lcd_timing_field(L, index).reset;
    struct lcd_port *lines = open_lines(L, index, sim, levels, error);
    if (!lines)
        return NULL;
    struct lcd_i2c *device = open_place(&place, error);
    if (device)
        return lcd_burst_open_i2c(device, lines, readable, reset, error);
    lines->ops->close(lines);
    return NULL;
}

static struct lcd_port *open_serial(lua_State *L, int index, struct lcd_sim_handle *sim,
                                    lcd_levels levels, struct lcd_error *error)
{
    enum { START_BYTE, DC_LINE };
    static const char *const framings[] = {"start-byte", "dc-line", NULL};
    char path[LCD_DEVICE_PATH_SIZE], guard[LCD_DEVICE_PATH_SIZE];
    lcd_push_field(L, index, "framing");
    int framing = lcd_check_choice(L, lua_gettop(L), "framing", framings);
    lua_pop(L, 1);
    struct lcd_timing timing = lcd_timing_field(L, index);
    int64_t least_hz = sim ? lcd_integer_field(L, index, "least_hz", 0, INT32_MAX) : 0;
    lcd_ns least_bit_time = lcd_integer_field(L, index, "least_bit_time", 1, LCD_MS);
    if (!sim) {
        path_field(L, index, "path", path);
        path_field(L, index, "guard", guard);
    }
    struct lcd_port *lines = open_lines(L, index, sim, levels, error);
    if (!lines)
        return NULL;
    struct lcd_spi *device =
        sim ? lcd_simulated_spi(&sim->sim, least_hz, error) : lcd_spi_open(path, guard, error);
    if (device && framing == DC_LINE)
        return lcd_burst_open_spi(device, lines, lcd_max(least_bit_time, timing.cycle), error);
    if (device)
        return lcd_serial_open(device, lines, least_bit_time, timing.busy, error);
    lines->ops->close(lines);
    return NULL;
}

/* Leaves it, or nil, on the stack. */
static struct lcd_sim_handle *push_simulator(lua_State *L, int index)
{
    return lcd_push_field(L, index, "sim") != LUA_TNIL ? luaL_checkudata(L, -1, LCD_SIM_TYPE)
                                                       : NULL;
}

static struct lcd_sim_handle *adopt_simulator(lua_State *L, int index, int owner)
{
    struct lcd_sim_handle *sim = push_simulator(L, index);
    lua_setiuservalue(L, owner, 1);
    return sim;
}

enum lcd_i2c_answer lcd_ask_i2c(lua_State *L, int index, bool unread)
{
    struct lcd_sim_handle *sim = push_simulator(L, index);
    int address = address_field(L, index);
    if (sim && unread && !lcd_boolean_field(L, index, "empty_messages"))
        return LCD_I2C_UNASKED;
    if (sim)
        return lcd_sim_expander_answers(expander_of(L, sim), address, !unread) ? LCD_I2C_ANSWERS
                                                                               : LCD_I2C_SILENT;
    char path[LCD_DEVICE_PATH_SIZE];
    struct lcd_error error;
    enum lcd_i2c_answer answer;
    path_field(L, index, "path", path);
    if (!lcd_i2c_probe(path, address, unread, &answer, &error))
        lcd_raise(L, &error);
    return answer;
}

struct lcd_i2c *lcd_open_i2c(lua_State *L, int index, int owner)
{
    struct lcd_error error;
    struct lcd_i2c *device = open_i2c(L, index, adopt_simulator(L, index, owner), &error);
    if (!device)
        lcd_raise(L, &error);
    return device;
}

struct lcd_port *lcd_open_port(lua_State *L, int index, int owner)
{
    struct lcd_error error;
    lcd_levels levels = (lcd_levels)lcd_integer_field(L, index, "levels", 0, LCD_ALL_SIGNALS);
    struct lcd_sim_handle *sim = adopt_simulator(L, index, owner);
    struct lcd_port *port;
    if (lcd_boolean_field(L, index, "backpack"))
        port = open_backpack(L, index, sim, levels, &error);
    else if (lcd_boolean_field(L, index, "bursts"))
        port = open_burst(L, index, sim, levels, &error);
    else if (lcd_boolean_field(L, index, "native"))
        port = open_native(L, index, sim, &error);
    else if (lcd_boolean_field(L, index, "framing"))
        port = open_serial(L, index, sim, levels, &error);
    else
        port = open_lines(L, index, sim, levels, &error);
    if (!port)
        lcd_raise(L, &error);
    return port;
}
