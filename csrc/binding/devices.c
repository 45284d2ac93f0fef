/* Looking at GPIO chips, watching input lines and switching output lines. */
#include "binding/core.h"
#include "port/gpio.h"

#include <errno.h>
#include <string.h>

#define CHIP_TYPE "lcd.chip"
#define WATCH_TYPE "lcd.watch"
#define OUTPUT_TYPE "lcd.output"

struct output {
    struct lcd_gpiod_request *request; /* NULL once it is closed */
    bool active_low;
};

static int chip_close(lua_State *L)
{
    struct lcd_gpiod_chip **chip = luaL_checkudata(L, 1, CHIP_TYPE);
    if (*chip)
        lcd_gpiod_chip_close(*chip);
    *chip = NULL;
    return 0;
}

static _Noreturn void raise_device(lua_State *L, const char *path)
{
    struct lcd_error error;
    lcd_fail_device(&error, path, "gpio");
    lcd_raise(L, &error);
}

static int core_chip(lua_State *L)
{
    const char *path = lcd_check_device(L, 1, "path");
    struct lcd_gpiod_chip_info info;
    struct lcd_gpiod_chip **chip = lcd_new_handle(L, CHIP_TYPE, sizeof(struct lcd_gpiod_chip *));
    lua_toclose(L, -1);
    *chip = lcd_gpiod_chip_open(path, &info);
    if (!*chip)
        raise_device(L, path);
    lua_createtable(L, (int)info.lines, 2);
    lcd_set_bytes(L, "name", info.name, strlen(info.name));
    lcd_set_bytes(L, "label", info.label, strlen(info.label));
    for (unsigned offset = 0; offset < info.lines; offset++) {
        struct lcd_gpiod_line_info line;
        if (!lcd_gpiod_chip_line(*chip, offset, &line))
            raise_device(L, path);
        lua_createtable(L, 0, 2);
        lcd_set_bytes(L, "name", line.name, strlen(line.name));
        if (line.used)
            lcd_set_bytes(L, "consumer", line.consumer, strlen(line.consumer));
        lua_rawseti(L, -2, offset + 1);
    }
    return 1;
}

static struct lcd_gpio_line check_line(lua_State *L)
{
    const char *chip = lcd_check_device(L, 1, "path");
    unsigned offset = (unsigned)lcd_check_integer(L, 2, "offset", 0, UINT16_MAX);
    return (struct lcd_gpio_line){.chip = chip, .offset = offset};
}

static int core_watch(lua_State *L)
{
    static const char *const pulls[] = {"up", "down", "none", NULL};
    struct lcd_error error;
    struct lcd_gpio_line line = check_line(L);
    enum lcd_gpiod_pull pull = (enum lcd_gpiod_pull)lcd_check_choice(L, 3, "pull", pulls);
    struct lcd_gpiod_request **watch =
        lcd_new_handle(L, WATCH_TYPE, sizeof(struct lcd_gpiod_request *));
    bool edges;
    *watch = lcd_gpio_watch(line, pull, &edges, &error);
    if (!*watch)
        lcd_raise(L, &error);
    lua_pushboolean(L, edges);
    return 2;
}

static struct lcd_gpiod_request *check_watch(lua_State *L)
{
    struct lcd_gpiod_request **watch = luaL_checkudata(L, 1, WATCH_TYPE);
    if (!*watch)
        lcd_misuse(L, "this input is closed");
    return *watch;
}

static _Noreturn void raise_input(lua_State *L)
{
    struct lcd_error error;
    lcd_fail(&error, "io", "cannot read an input line: %s", strerror(errno));
    lcd_raise(L, &error);
}

static int watch_descriptor(lua_State *L)
{
    lua_pushinteger(L, lcd_gpiod_edge_descriptor(check_watch(L)));
    return 1;
}

static int watch_level(lua_State *L)
{
    uint32_t values;
    if (!lcd_gpiod_get(check_watch(L), &values))
        raise_input(L);
    lua_pushboolean(L, values != 0);
    return 1;
}

static int watch_edge(lua_State *L)
{
    bool rising;
    lcd_ns time;
    if (!lcd_gpiod_read_edge(check_watch(L), &rising, &time))
        raise_input(L);
    lua_pushboolean(L, rising);
    lua_pushnumber(L, (lua_Number)time / LCD_SECOND);
    return 2;
}

static int watch_close(lua_State *L)
{
    struct lcd_gpiod_request **watch = luaL_checkudata(L, 1, WATCH_TYPE);
    lcd_gpiod_release(*watch);
    *watch = NULL;
    return 0;
}

static int core_output(lua_State *L)
{
    struct lcd_error error;
    struct lcd_gpio_line line = check_line(L);
    bool active_low = lua_toboolean(L, 3);
    struct output *output = lcd_new_handle(L, OUTPUT_TYPE, sizeof *output);
    *output = (struct output){lcd_gpio_drive(line, active_low, &error), active_low};
    if (!output->request)
        lcd_raise(L, &error);
    return 1;
}

static int output_set(lua_State *L)
{
    const struct output *output = luaL_checkudata(L, 1, OUTPUT_TYPE);
    bool on = lua_toboolean(L, 2);
    if (!output->request)
        lcd_misuse(L, "this output is closed");
    if (!lcd_gpiod_set(output->request, on != output->active_low, 1)) {
        struct lcd_error error;
        lcd_fail(&error, "io", "cannot switch an output: %s", strerror(errno));
        lcd_raise(L, &error);
    }
    return 0;
}

/* Some kernels keep the level of a line that is released. */
static int output_close(lua_State *L)
{
    struct output *output = luaL_checkudata(L, 1, OUTPUT_TYPE);
    if (output->request && !lcd_gpiod_set(output->request, output->active_low, 1))
        fprintf(stderr, "lcd: cannot switch an output off: %s\n", strerror(errno));
    lcd_gpiod_release(output->request);
    output->request = NULL;
    return 0;
}

void lcd_bind_devices(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"chip", core_chip},
        {"watch", core_watch},
        {"output", core_output},
        {NULL, NULL},
    };
    static const luaL_Reg chip_methods[] = {{"close", chip_close}, {NULL, NULL}};
    static const luaL_Reg watch_methods[] = {
        {"descriptor", watch_descriptor}, {"level", watch_level}, {"edge", watch_edge},
        {"close", watch_close},           {NULL, NULL},
    };
    static const luaL_Reg output_methods[] = {
        {"set", output_set}, {"close", output_close}, {NULL, NULL}};
    lcd_define_type(L, OUTPUT_TYPE, output_methods);
    lcd_define_type(L, CHIP_TYPE, chip_methods);
    lcd_define_type(L, WATCH_TYPE, watch_methods);
    luaL_setfuncs(L, functions, 0);
}
