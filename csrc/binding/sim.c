#include "binding/core.h"
#include "sim/model.h"

#include <string.h>

enum { LONGEST_SIDE = 256 };

static struct lcd_sim *check_sim(lua_State *L)
{
    return &((struct lcd_sim_handle *)luaL_checkudata(L, 1, LCD_SIM_TYPE))->sim;
}

static void add_neighbours(lua_State *L, struct lcd_sim_expander *expander)
{
    if (lcd_push_field(L, 1, "neighbours") != LUA_TTABLE)
        lcd_misuse(L, "neighbours must be a table");
    while (lua_rawgeti(L, -1, expander->neighbour_count + 1) != LUA_TNIL) {
        if (expander->neighbour_count == LCD_SIM_NEIGHBOURS)
            lcd_misuse(L, "a simulated bus takes %d other chips", LCD_SIM_NEIGHBOURS);
        struct lcd_sim_neighbour made = {
            .address = (int)lcd_integer_field(L, -1, "address", 1, LCD_I2C_LAST_ADDRESS),
            .pointed = lcd_boolean_field(L, -1, "pointed"),
            .mute = lcd_boolean_field(L, -1, "mute"),
            .shares_supply = lcd_boolean_field(L, -1, "shares_supply")};
        lcd_push_field(L, -1, "registers");
        const char *registers = lcd_check_bytes(L, -1, "registers", &made.size);
        if (made.size == 0 || made.size > sizeof made.at_first)
            lcd_misuse(L, "a simulated chip has 1 to %d registers", LCD_SIM_NEIGHBOUR_SIZE);
        memcpy(made.at_first, registers, made.size);
        lcd_sim_neighbour_power_on(&made);
        expander->neighbours[expander->neighbour_count++] = made;
        lua_pop(L, 2);
    }
    lua_pop(L, 2);
}

static void attach_expander(lua_State *L, struct lcd_sim_handle *handle)
{
    struct lcd_sim_expander *expander = &handle->expander;
    int pins[LCD_SIGNALS];
    lcd_signals_field(L, 1, "backpack", -1, LCD_SIM_EXPANDER_PINS - 1, pins);
    for (int pin = 0; pin < LCD_SIM_EXPANDER_PINS; pin++)
        expander->signals[pin] = LCD_WIRE_OPEN;
    for (int signal = 0; signal < LCD_SIGNALS; signal++)
        if (pins[signal] >= 0)
            expander->signals[pins[signal]] = signal;
    expander->chip = lcd_i2c_chip_field(L, 1);
    expander->buttons = (unsigned)lcd_integer_field(L, 1, "buttons", 0, UINT16_MAX);
    expander->npn = lcd_boolean_field(L, 1, "npn");
    expander->bit_time = LCD_US;
    add_neighbours(L, expander);
    expander->sim = &handle->sim;
    lcd_sim_expander_power_on(expander);
}

static int core_sim(lua_State *L)
{
#define ENTRY(name) &lcd_sim_##name##_model,
    static const struct lcd_sim_model *const models[] = {LCD_CONTROLLERS(ENTRY)};
    struct lcd_sim_spec spec = {
        .model = models[lcd_controller_field(L, 1)],
        .width = (int)lcd_integer_field(L, 1, "width", 1, LONGEST_SIDE),
        .height = (int)lcd_integer_field(L, 1, "height", 1, LONGEST_SIDE),
        .timing = lcd_timing_field(L, 1),
        .uneven = lcd_boolean_field(L, 1, "uneven"),
        .quick_home = lcd_boolean_field(L, 1, "quick_home"),
        .line_cells = (unsigned)lcd_integer_field(L, 1, "line_cells", 0, 64),
        .first_column = (int)lcd_integer_field(L, 1, "first_column", -1, LONGEST_SIDE),
        .row_pins = (int)lcd_integer_field(L, 1, "row_pins", 0, UINT8_MAX),
        .pulled_up = (lcd_levels)lcd_integer_field(L, 1, "pulled_up", 0, LCD_ALL_SIGNALS),
        .pulled_down = (lcd_levels)lcd_integer_field(L, 1, "pulled_down", 0, LCD_ALL_SIGNALS),
        .seed = (uint32_t)lcd_integer_field(L, 1, "seed", 0, INT32_MAX)};
    spec.serial = spec.model->shift_in && lcd_boolean_field(L, 1, "serial");
    spec.chips = (int)lcd_integer_field(L, 1, "chips", 1, spec.model->most_chips);
    lcd_signals_field(L, 1, "wires", LCD_WIRE_OPEN, LCD_SIGNALS - 1, spec.wires);
    size_t count;
    lcd_push_field(L, 1, "selected");
    const char *selected = lcd_check_bytes(L, -1, "selected", &count);
    for (size_t i = 0; i < count && i < LCD_CHIP_SETS; i++)
        spec.selected[i] = (uint8_t)selected[i];
    struct lcd_sim_handle *handle = lcd_new_handle(L, LCD_SIM_TYPE, sizeof *handle);
    lcd_sim_power_on(&handle->sim, &spec);
    if (lcd_boolean_field(L, 1, "chip"))
        attach_expander(L, handle);
    return 1;
}

static int sim_counts(lua_State *L)
{
    const struct lcd_sim_counts *counts = &check_sim(L)->counts;
    lua_newtable(L);
    lcd_set_integer(L, "calls", counts->calls);
    lcd_set_integer(L, "writes", counts->writes);
    lcd_set_integer(L, "reads", counts->reads);
    lcd_set_integer(L, "status_reads", counts->status_reads);
    lcd_set_integer(L, "blanks", counts->blanks);
    lcd_set_integer(L, "i2c_bytes", counts->i2c_bytes);
    lua_newtable(L);
    for (int rule = 0; rule < LCD_RULES; rule++)
        if (counts->broken[rule] > 0)
            lcd_set_integer(L, lcd_rule_names[rule], counts->broken[rule]);
    lua_setfield(L, -2, "broken");
    return 1;
}

static int sim_last_rest(lua_State *L)
{
    const struct lcd_sim *sim = check_sim(L);
    lua_pushinteger(L, sim->rest);
    lua_pushinteger(L, sim->job);
    return 2;
}

static int sim_zero(lua_State *L)
{
    check_sim(L)->counts = (struct lcd_sim_counts){0};
    return 0;
}

static void take_number(void *L, const char *name, unsigned value)
{
    lcd_set_integer(L, name, value);
}

static void take_flag(void *L, const char *name, bool value)
{
    lcd_set_boolean(L, name, value);
}

static void take_bytes(void *L, const char *name, const void *bytes, size_t size)
{
    lcd_set_bytes(L, name, bytes, size);
}

static int sim_chip(lua_State *L)
{
    const struct lcd_sim *sim = check_sim(L);
    const struct lcd_sim_chip *chip =
        &sim->chips[lcd_check_integer(L, 2, "chip", 1, sim->spec.chips) - 1];
    lua_newtable(L);
    lcd_set_boolean(L, "on", chip->on);
    sim->spec.model->describe(sim, chip,
                              &(struct lcd_sim_form){L, take_number, take_flag, take_bytes});
    return 1;
}

static int sim_fault(lua_State *L)
{
    enum { NONE, PULSE, BROWNOUT, SCRAMBLE, STUCK_BUSY, IO, MODES };
    static const char *const names[] = {"none",       "pulse", "brownout", "scramble",
                                        "stuck-busy", "io",    "modes",    NULL};
    struct lcd_sim *sim = check_sim(L);
    struct lcd_sim_expander *expander = &((struct lcd_sim_handle *)sim)->expander;
    switch (lcd_check_choice(L, 2, "fault", names)) {
    case PULSE:
        lcd_sim_stray_pulse(sim);
        break;
    case BROWNOUT:
        if (expander->sim)
            lcd_sim_expander_power_on(expander);
        lcd_sim_brownout(sim);
        break;
    case SCRAMBLE:
        lcd_sim_scramble(sim);
        break;
    case MODES:
        if (!lcd_sim_upset_modes(sim))
            lcd_misuse(L, "the fault 'modes' is for an SSD1306 and its relatives");
        break;
    case STUCK_BUSY:
        sim->stuck_busy = true;
        break;
    case IO:
        sim->calls_until_failure = lcd_check_integer(L, 3, "calls", 0, INT32_MAX);
        break;
    default:
        sim->stuck_busy = false;
        sim->calls_until_failure = -1;
    }
    return 0;
}

/* Returns the virtual time. */
static int sim_advance(lua_State *L)
{
    struct lcd_sim *sim = check_sim(L);
    int64_t room = sim->now < LCD_FAR ? LCD_FAR - sim->now : 0;
    sim->now += lcd_check_integer(L, 2, "nanoseconds", 0, room);
    lua_pushinteger(L, sim->now);
    return 1;
}

static int sim_set_pace(lua_State *L)
{
    struct lcd_timing *timing = &check_sim(L)->spec.timing;
    timing->busy = lcd_check_integer(L, 2, "busy", 0, LCD_SECOND);
    timing->clear = lcd_check_integer(L, 3, "clear", 0, LCD_SECOND);
    return 0;
}

static int sim_drive(lua_State *L)
{
    struct lcd_sim *sim = check_sim(L);
    lcd_levels levels = (lcd_levels)lcd_check_integer(L, 2, "levels", 0, LCD_ALL_SIGNALS);
    lcd_sim_drive(sim, levels, (lcd_levels)lcd_check_integer(L, 3, "drives", 0, LCD_ALL_SIGNALS));
    return 0;
}

static int sim_sample(lua_State *L)
{
    lua_pushinteger(L, lcd_sim_sample(check_sim(L)));
    return 1;
}

static int sim_pins(lua_State *L)
{
    lua_pushinteger(L, check_sim(L)->pins);
    return 1;
}

static int sim_press(lua_State *L)
{
    struct lcd_sim_handle *handle = (struct lcd_sim_handle *)check_sim(L);
    handle->expander.pressed = (unsigned)lcd_check_integer(L, 2, "pins", 0, UINT16_MAX);
    return 0;
}

static int sim_set_i2c(lua_State *L)
{
    struct lcd_sim_expander *expander = &((struct lcd_sim_handle *)check_sim(L))->expander;
    expander->address = (int)lcd_check_integer(L, 2, "address", 0, LCD_I2C_LAST_ADDRESS);
    expander->bit_time = lcd_check_integer(L, 3, "bit_time", 1, LCD_MS);
    return 0;
}

static int sim_neighbour(lua_State *L)
{
    const struct lcd_sim_neighbour *neighbour = lcd_sim_expander_neighbour(
        &((struct lcd_sim_handle *)check_sim(L))->expander,
        (int)lcd_check_integer(L, 2, "address", 0, LCD_I2C_LAST_ADDRESS));
    if (!neighbour)
        return 0;
    lua_pushlstring(L, (const char *)neighbour->registers, neighbour->size);
    lua_pushboolean(L, memcmp(neighbour->registers, neighbour->at_first, neighbour->size));
    lua_pushinteger(L, neighbour->taken);
    lua_pushinteger(L, neighbour->longest_change);
    return 4;
}

void lcd_bind_sim(lua_State *L)
{
    static const luaL_Reg functions[] = {{"sim", core_sim}, {NULL, NULL}};
    static const luaL_Reg methods[] = {
        {"counts", sim_counts},       {"zero", sim_zero},
        {"chip", sim_chip},           {"fault", sim_fault},
        {"advance", sim_advance},     {"set_pace", sim_set_pace},
        {"drive", sim_drive},         {"sample", sim_sample},
        {"pins", sim_pins},           {"press", sim_press},
        {"set_i2c", sim_set_i2c},     {"neighbour", sim_neighbour},
        {"last_rest", sim_last_rest}, {NULL, NULL},
    };
    lcd_define_type(L, LCD_SIM_TYPE, methods);
    luaL_setfuncs(L, functions, 0);
}
