/* Looking at GPIO chips, and watching input lines. */
#include "binding/core.h"
#include "port/gpio.h"

#include <errno.h>
#include <string.h>

#define CHIP_TYPE "lcd.chip"
#define WATCH_TYPE "lcd.watch"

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

static int core_watch(lua_State *L)
{
    static const char *const pulls[] = {"up", "down", "none", NULL};
    struct lcd_error error;
    struct lcd_gpio_line line = {.chip = lcd_check_device(L, 1, "path"),
                                 .offset =
                                     (unsigned)lcd_check_integer(L, 2, "offset", 0, UINT16_MAX)};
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

void lcd_bind_devices(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"chip", core_chip},
        {"watch", core_watch},
        {NULL, NULL},
    };
    static const luaL_Reg chip_methods[] = {{"close", chip_close}, {NULL, NULL}};
    static const luaL_Reg watch_methods[] = {
        {"descriptor", watch_descriptor}, {"level", watch_level}, {"edge", watch_edge},
        {"close", watch_close},           {NULL, NULL},
    };
    lcd_define_type(L, CHIP_TYPE, chip_methods);
    lcd_define_type(L, WATCH_TYPE, watch_methods);
    luaL_setfuncs(L, functions, 0);
}
