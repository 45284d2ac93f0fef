/* lcd.core itself, and the errors that Lua code raises through it. */
#include "binding/core.h"

#include "base/descriptors.h"
#include "port/gpiod.h"

#include <string.h>

static int core_misuse(lua_State *L)
{
    lcd_misuse(L, "%s", luaL_checkstring(L, 1));
}

static int core_show(lua_State *L)
{
    lcd_push_shown(L, 1);
    return 1;
}

static int core_printable(lua_State *L)
{
    size_t size;
    const char *text = luaL_checklstring(L, 1, &size);
    lcd_push_printable(L, text, size, lua_toboolean(L, 2));
    return 1;
}

static int core_set_home(lua_State *L)
{
    lcd_check_name(L, 1, "home");
    lua_settop(L, 1);
    lua_setfield(L, LUA_REGISTRYINDEX, LCD_HOME);
    return 0;
}

static int error_tostring(lua_State *L)
{
    lcd_push_field(L, 1, "message");
    return 1;
}

static int error_concat(lua_State *L)
{
    luaL_tolstring(L, 1, NULL);
    luaL_tolstring(L, 2, NULL);
    lua_concat(L, 2);
    return 1;
}

int luaopen_lcd_core(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"misuse", core_misuse},     {"show", core_show}, {"printable", core_printable},
        {"set_home", core_set_home}, {NULL, NULL},
    };
    static const luaL_Reg error_methods[] = {
        {"__tostring", error_tostring},
        {"__concat", error_concat},
        {NULL, NULL},
    };
    lcd_reserve_standard_descriptors(); /* for traces, sockets and timers too */
    luaL_newlib(L, functions);
    luaL_newmetatable(L, LCD_ERROR_TYPE);
    luaL_setfuncs(L, error_methods, 0);
    lua_setfield(L, -2, "Error");
    lcd_set_bytes(L, "libgpiod", lcd_gpiod_version(), strlen(lcd_gpiod_version()));
    lcd_bind_bus(L);
    lcd_bind_canvas(L);
    lcd_bind_devices(L);
    lcd_bind_glyphs(L);
    lcd_bind_i2c(L);
    lcd_bind_panel(L);
    lcd_bind_pixels(L);
    lcd_bind_planner(L);
    lcd_bind_sandbox(L);
    lcd_bind_sim(L);
    lcd_bind_store(L);
    lcd_bind_system(L);
    lcd_bind_terminal(L);
    return 1;
}
