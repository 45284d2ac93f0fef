#include "binding/core.h"
#include "bus/probe.h"
#include "controller/list.h"

#define BUS_TYPE "lcd.bus"

enum { LOG_CAPACITY = 16384, LOG_VALUE = 2, LONGEST_STREAK = 256, LONGEST_RUN = 256 };

struct handle {
    struct lcd_bus bus;
    const struct lcd_controller *controller;
};

struct lcd_bus *lcd_check_bus(lua_State *L, int index)
{
    struct lcd_bus *bus = luaL_checkudata(L, index, BUS_TYPE);
    if (!bus->port)
        lcd_misuse(L, "this bus is closed: open it again with lcd.open or lcd.bus");
    return bus;
}

const struct lcd_controller *lcd_check_controller(lua_State *L, int index)
{
    return ((struct handle *)lcd_check_bus(L, index))->controller;
}

static struct lcd_bus *check_readable(lua_State *L)
{
    struct lcd_bus *bus = lcd_check_bus(L, 1);
    if (!bus->port->readable)
        lcd_misuse(L, "this bus cannot be read");
    return bus;
}

static struct lcd_bus *check_readable_lines(lua_State *L)
{
    struct lcd_bus *bus = check_readable(L);
    if (bus->port->ops->send)
        lcd_misuse(L, "this bus has no data lines");
    return bus;
}

static unsigned check_chips(lua_State *L, const struct lcd_bus *bus)
{
    return (unsigned)lcd_check_integer(L, 2, "chips", 0, lcd_bus_all_chips(bus));
}

static int check_chip(lua_State *L, const struct lcd_bus *bus)
{
    return (int)lcd_check_integer(L, 2, "chip", 1, bus->config.chips) - 1;
}

static bool check_rs(lua_State *L)
{
    return lcd_check_integer(L, 3, "rs", 0, 1);
}

static uint8_t check_byte(lua_State *L)
{
    return (uint8_t)lcd_check_integer(L, 4, "byte", 0, UINT8_MAX);
}

static lcd_ns check_time(lua_State *L, int index)
{
    return lcd_check_integer(L, index, "nanoseconds", 0, LCD_SECOND);
}

static int finish(lua_State *L, struct lcd_bus *bus)
{
    if (!lcd_bus_end(bus))
        lcd_raise(L, &bus->error);
    return 0;
}

/* For work that may change the controllers behind a panel's back. */
static void begin_raw(struct lcd_bus *bus)
{
    lcd_bus_begin(bus);
    bus->disturbed = true;
    bus->in_step = false;
}

static int core_bus(lua_State *L)
{
#define ENTRY(name) &lcd_##name##_controller,
    static const struct lcd_controller *const controllers[] = {LCD_CONTROLLERS(ENTRY)};
    const struct lcd_controller *controller = controllers[lcd_controller_field(L, 1)];
    struct lcd_bus_config config = {
        .habits = &controller->habits,
        .mode = (unsigned)lcd_integer_field(L, 1, "mode", 0, UINT8_MAX),
        .contrast = (unsigned)lcd_integer_field(L, 1, "contrast", 0, UINT8_MAX),
        .chips = (int)lcd_integer_field(L, 1, "chips", 1, controller->habits.most_chips),
        .timing = lcd_timing_field(L, 1),
        .long_powered = lcd_boolean_field(L, 1, "long_powered"),
    };
    if (lcd_push_field(L, 1, "selects") != LUA_TTABLE)
        lcd_misuse(L, "selects must be a table");
    for (int chips = 0; chips < LCD_CHIP_SETS; chips++) {
        if (lua_rawgeti(L, -1, chips) != LUA_TNIL) {
            config.selects[chips] = (lcd_levels)lcd_check_integer(L, -1, "selects", 0, 7)
                                    << LCD_CS1;
            config.selectable |= (uint8_t)(1 << chips);
        }
        lua_pop(L, 1);
    }
    struct handle *handle = lcd_new_handle(L, BUS_TYPE, sizeof *handle);
    handle->controller = controller;
    lcd_bus_open(&handle->bus, lcd_open_port(L, 1, lua_gettop(L)), &config);
    return 1;
}

static int bus_write(lua_State *L)
{
    struct lcd_bus *bus = lcd_check_bus(L, 1);
    unsigned chips = check_chips(L, bus);
    bool rs = check_rs(L), many = lua_type(L, 4) == LUA_TSTRING;
    uint8_t single = many ? 0 : check_byte(L);
    size_t count = 1;
    const uint8_t *bytes = many ? (const uint8_t *)lua_tolstring(L, 4, &count) : &single;
    begin_raw(bus);
    for (size_t i = 0; i < count && !bus->failed; i++)
        lcd_bus_write(bus, chips, rs, bytes[i]);
    return finish(L, bus);
}

static int bus_read(lua_State *L)
{
    struct lcd_bus *bus = check_readable(L);
    int chip = lua_isnil(L, 2) && lcd_bus_can_select(bus, 0) ? -1 : check_chip(L, bus);
    bool rs = check_rs(L);
    lcd_bus_begin(bus);
    bus->disturbed = bus->disturbed || rs; /* the address counter moves */
    lua_pushinteger(L, lcd_bus_read(bus, chip, rs));
    return finish(L, bus) + 1;
}

static int bus_receive(lua_State *L)
{
    uint8_t bytes[LONGEST_RUN];
    struct lcd_bus *bus = check_readable(L);
    size_t count = (size_t)lcd_check_integer(L, 2, "count", 1, LONGEST_RUN);
    if (!bus->port->ops->receive)
        lcd_misuse(L, "this bus reads one byte at a time");
    begin_raw(bus);
    lcd_bus_receive(bus, true, bytes, count);
    finish(L, bus);
    lua_pushlstring(L, (const char *)bytes, count);
    return 1;
}

static int bus_pulse(lua_State *L)
{
    struct lcd_bus *bus = lcd_check_bus(L, 1);
    unsigned chips = check_chips(L, bus);
    bool rs = check_rs(L);
    uint8_t byte = check_byte(L);
    lcd_ns pause = check_time(L, 5);
    begin_raw(bus);
    lcd_bus_pulse(bus, chips, rs, byte, pause);
    return finish(L, bus);
}

static int bus_await(lua_State *L)
{
    struct lcd_bus *bus = check_readable(L);
    int chip = check_chip(L, bus);
    lcd_bus_begin(bus);
    lcd_bus_await(bus, chip);
    return finish(L, bus);
}

static int bus_settle(lua_State *L)
{
    struct lcd_bus *bus = lcd_check_bus(L, 1);
    lcd_ns extra = check_time(L, 2);
    lcd_bus_begin(bus);
    lcd_bus_settle(bus, extra);
    return finish(L, bus);
}

static int bus_reset(lua_State *L)
{
    struct lcd_bus *bus = lcd_check_bus(L, 1);
    begin_raw(bus);
    lcd_bus_reset(bus);
    return finish(L, bus);
}

static int bus_synchronise(lua_State *L)
{
    const struct lcd_controller *controller = lcd_check_controller(L, 1);
    struct lcd_bus *bus = lcd_check_bus(L, 1);
    begin_raw(bus);
    if (controller->synchronise)
        controller->synchronise(bus);
    return finish(L, bus);
}

static int bus_light(lua_State *L)
{
    struct lcd_bus *bus = lcd_check_bus(L, 1);
    lcd_levels levels = (lcd_levels)lcd_check_integer(L, 2, "levels", 0, LCD_ALL_SIGNALS);
    lcd_bus_begin(bus);
    lcd_bus_light(bus, levels);
    return finish(L, bus);
}

static int bus_buttons(lua_State *L)
{
    lua_pushinteger(L, lcd_bus_buttons(lcd_check_bus(L, 1)));
    return 1;
}

static int bus_pace(lua_State *L)
{
    struct lcd_bus *bus = check_readable_lines(L);
    int chip = check_chip(L, bus);
    struct lcd_cycle cycle = {.rs = check_rs(L), .read = lua_isnil(L, 4)};
    cycle.byte = cycle.read ? 0 : check_byte(L);
    lcd_ns from = check_time(L, 5);
    int streak = (int)lcd_check_integer(L, 6, "streak", 1, LONGEST_STREAK);
    begin_raw(bus);
    struct lcd_pace pace = lcd_probe_pace(bus, chip, cycle, from, streak);
    lua_pushinteger(L, pace.enough);
    lua_pushboolean(L, pace.seen_busy);
    return finish(L, bus) + 2;
}

static int bus_overhear(lua_State *L)
{
    struct lcd_bus *bus = check_readable_lines(L);
    struct lcd_cycle cycle = {.chips = (uint8_t)(1 << check_chip(L, bus)), .rs = check_rs(L)};
    bool complete = !lua_isnoneornil(L, 4);
    cycle.byte = complete ? check_byte(L) : 0;
    begin_raw(bus);
    uint8_t idle;
    lua_pushboolean(L, lcd_probe_overhear(bus, cycle, complete, &idle));
    lua_pushinteger(L, idle);
    return finish(L, bus) + 2;
}

static int bus_hold(lua_State *L)
{
    struct lcd_bus *bus = lcd_check_bus(L, 1);
    enum lcd_signal signal = (enum lcd_signal)lcd_check_choice(L, 2, "signal", lcd_signal_names);
    bool high = lua_toboolean(L, 3);
    if (signal == LCD_RW && high)
        check_readable_lines(L);
    begin_raw(bus);
    lcd_probe_hold(bus, signal, high);
    return finish(L, bus);
}

static int bus_set_pace(lua_State *L)
{
    struct lcd_bus *bus = lua_toboolean(L, 4) ? check_readable(L) : lcd_check_bus(L, 1);
    lcd_ns busy = check_time(L, 2), clear = check_time(L, 3);
    bus->config.timing.busy = busy;
    bus->config.timing.clear = clear;
    bus->polling = lua_toboolean(L, 4);
    return 0;
}

static int bus_counts(lua_State *L)
{
    lua_createtable(L, 0, 8);
    const struct lcd_bus *bus = lcd_check_bus(L, 1);
    int64_t calls = bus->port->calls;
    lcd_set_integer(L, "calls", calls);
    lcd_set_integer(L, "writes", bus->counts.writes);
    lcd_set_integer(L, "reads", bus->counts.reads);
    lcd_set_integer(L, "bus_ns", bus->counts.time);
    lcd_set_integer(L, "call_ns", bus->call_time);
    lcd_set_integer(L, "busy_ns", bus->config.timing.busy);
    return 1;
}

/* Returns the cycles noted so far, four bytes each, and how many did not fit. */
static int bus_log(lua_State *L)
{
    struct lcd_bus *bus = luaL_checkudata(L, 1, BUS_TYPE);
    bool go_on = lua_toboolean(L, 2);
    if (!bus->log.cycles) {
        bus->log.cycles = lua_newuserdatauv(L, LOG_CAPACITY * sizeof(struct lcd_cycle), 0);
        lua_setiuservalue(L, 1, LOG_VALUE);
    }
    size_t kept = bus->log.count < LOG_CAPACITY ? bus->log.count : LOG_CAPACITY;
    lua_pushlstring(L, (const char *)bus->log.cycles, kept * sizeof(struct lcd_cycle));
    lua_pushinteger(L, (lua_Integer)(bus->log.count - kept));
    bus->log.count = 0;
    bus->log.capacity = go_on ? LOG_CAPACITY : 0;
    return 2;
}

static int bus_record(lua_State *L)
{
    struct lcd_bus *bus = lcd_check_bus(L, 1);
    const char *path = lua_isnoneornil(L, 2) ? NULL : lcd_check_name(L, 2, "path");
    if (!lcd_bus_record(bus, path))
        lcd_raise(L, &bus->error);
    return 0;
}

static int bus_close(lua_State *L)
{
    lcd_bus_close(luaL_checkudata(L, 1, BUS_TYPE));
    return 0;
}

void lcd_bind_bus(lua_State *L)
{
    static const luaL_Reg functions[] = {{"bus", core_bus}, {NULL, NULL}};
    static const luaL_Reg methods[] = {
        {"write", bus_write},
        {"read", bus_read},
        {"receive", bus_receive},
        {"pulse", bus_pulse},
        {"await", bus_await},
        {"settle", bus_settle},
        {"reset", bus_reset},
        {"synchronise", bus_synchronise},
        {"light", bus_light},
        {"buttons", bus_buttons},
        {"pace", bus_pace},
        {"overhear", bus_overhear},
        {"hold", bus_hold},
        {"set_pace", bus_set_pace},
        {"counts", bus_counts},
        {"log", bus_log},
        {"record", bus_record},
        {"close", bus_close},
        {NULL, NULL},
    };
    lcd_define_type(L, BUS_TYPE, methods);
    luaL_setfuncs(L, functions, 0);
}
