#include "binding/core.h"

enum { CHIP_COLUMNS = 64, CHIP_PAGES = 8 };

static struct lcd_sim *check_sim(lua_State *L)
{
    return &((struct lcd_sim_handle *)luaL_checkudata(L, 1, LCD_SIM_TYPE))->sim;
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
    expander->mcp23008 = lcd_boolean_field(L, 1, "mcp23008");
    expander->npn = lcd_boolean_field(L, 1, "npn");
    expander->bit_time = lcd_integer_field(L, 1, "bit_time", 1, LCD_MS);
    expander->sim = &handle->sim;
    lcd_sim_expander_power_on(expander);
}

static int core_sim(lua_State *L)
{
    struct lcd_sim_spec spec = {
        .graphic = lcd_boolean_field(L, 1, "graphic"),
        .timing = lcd_timing_field(L, 1),
        .uneven = lcd_boolean_field(L, 1, "uneven"),
        .quick_home = lcd_boolean_field(L, 1, "quick_home"),
        .pulled_up = (lcd_levels)lcd_integer_field(L, 1, "pulled_up", 0, LCD_ALL_SIGNALS),
        .pulled_down = (lcd_levels)lcd_integer_field(L, 1, "pulled_down", 0, LCD_ALL_SIGNALS),
        .seed = (uint32_t)lcd_integer_field(L, 1, "seed", 0, INT32_MAX)};
    spec.chips = (int)lcd_integer_field(L, 1, "chips", 1, spec.graphic ? LCD_MAX_CHIPS : 2);
    lcd_signals_field(L, 1, "wires", LCD_WIRE_OPEN, LCD_SIGNALS - 1, spec.wires);
    size_t count;
    lcd_push_field(L, 1, "selected");
    const char *selected = lcd_check_bytes(L, -1, "selected", &count);
    for (size_t i = 0; i < count && i < LCD_CHIP_SETS; i++)
        spec.selected[i] = (uint8_t)selected[i];
    struct lcd_sim_handle *handle = lcd_new_handle(L, LCD_SIM_TYPE, sizeof *handle);
    lcd_sim_power_on(&handle->sim, &spec);
    if (lcd_boolean_field(L, 1, "backpack"))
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

static int sim_zero(lua_State *L)
{
    check_sim(L)->counts = (struct lcd_sim_counts){0};
    return 0;
}

static void describe_ks0108(lua_State *L, const struct lcd_sim_chip *chip)
{
    uint8_t glass[CHIP_PAGES][CHIP_COLUMNS];
    for (int page = 0; page < CHIP_PAGES; page++)
        for (int column = 0; column < CHIP_COLUMNS; column++)
            glass[page][column] = lcd_sim_ks0108_shows(chip, page, column);
    lcd_set_bytes(L, "glass", glass, sizeof glass);
    lcd_set_bytes(L, "ram", chip->ks0108.ram, sizeof chip->ks0108.ram);
    lcd_set_integer(L, "page", chip->ks0108.page);
    lcd_set_integer(L, "column", chip->ks0108.column);
    lcd_set_integer(L, "start_line", chip->ks0108.start_line);
}

static void describe_hd44780(lua_State *L, const struct lcd_sim_hd44780 *state)
{
    lcd_set_bytes(L, "ddram", state->ddram, sizeof state->ddram);
    lcd_set_bytes(L, "cgram", state->cgram, sizeof state->cgram);
    lcd_set_integer(L, "address", state->address);
    lcd_set_integer(L, "shift", state->shift);
    lcd_set_boolean(L, "in_cgram", state->in_cgram);
    lcd_set_boolean(L, "cursor", state->cursor);
    lcd_set_boolean(L, "blink", state->blink);
    lcd_set_boolean(L, "decrement", state->decrement);
    lcd_set_boolean(L, "autoscroll", state->autoscroll);
    lcd_set_boolean(L, "four_bit", state->four_bit);
    lcd_set_boolean(L, "two_lines", state->two_lines);
    lcd_set_boolean(L, "tall", state->tall);
    lcd_set_boolean(L, "mid_byte", state->mid_byte);
}

static int sim_chip(lua_State *L)
{
    const struct lcd_sim *sim = check_sim(L);
    const struct lcd_sim_chip *chip =
        &sim->chips[lcd_check_integer(L, 2, "chip", 1, sim->spec.chips) - 1];
    lua_newtable(L);
    lcd_set_boolean(L, "on", chip->on);
    if (sim->spec.graphic)
        describe_ks0108(L, chip);
    else
        describe_hd44780(L, &chip->hd44780);
    return 1;
}

static int sim_fault(lua_State *L)
{
    enum { NONE, PULSE, BROWNOUT, SCRAMBLE, STUCK_BUSY, IO };
    static const char *const names[] = {"none",       "pulse", "brownout", "scramble",
                                        "stuck-busy", "io",    NULL};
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

void lcd_bind_sim(lua_State *L)
{
    static const luaL_Reg functions[] = {{"sim", core_sim}, {NULL, NULL}};
    static const luaL_Reg methods[] = {
        {"counts", sim_counts}, {"zero", sim_zero},       {"chip", sim_chip},
        {"fault", sim_fault},   {"advance", sim_advance}, {"set_pace", sim_set_pace},
        {"drive", sim_drive},   {"sample", sim_sample},   {"pins", sim_pins},
        {NULL, NULL},
    };
    lcd_define_type(L, LCD_SIM_TYPE, methods);
    luaL_setfuncs(L, functions, 0);
}
