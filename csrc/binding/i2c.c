/* Single messages to an I2C device, for finding out what it is. */
#include "binding/core.h"

#include <errno.h>

#define I2C_TYPE "lcd.i2c"

static int core_i2c_answers(lua_State *L)
{
    enum lcd_i2c_answer answer = lcd_ask_i2c(L, 1, lua_toboolean(L, 2));
    if (answer == LCD_I2C_UNASKED)
        lua_pushnil(L);
    else
        lua_pushboolean(L, answer == LCD_I2C_ANSWERS);
    return 1;
}

static int core_i2c(lua_State *L)
{
    struct lcd_i2c **device = lcd_new_handle(L, I2C_TYPE, sizeof(struct lcd_i2c *));
    *device = lcd_open_i2c(L, 1, lua_gettop(L));
    return 1;
}

static struct lcd_i2c *check_device(lua_State *L)
{
    struct lcd_i2c **device = luaL_checkudata(L, 1, I2C_TYPE);
    if (!*device)
        lcd_misuse(L, "this I2C device is closed");
    return *device;
}

static void check_answer(lua_State *L, const struct lcd_i2c *device, bool answered)
{
    struct lcd_error error;
    if (!answered && !lcd_i2c_fail(device, &error))
        lcd_raise(L, &error);
}

static int i2c_write(lua_State *L)
{
    size_t count;
    const uint8_t *bytes = (const uint8_t *)lcd_check_bytes(L, 2, "bytes", &count);
    struct lcd_i2c *device = check_device(L);
    errno = EOPNOTSUPP;
    check_answer(L, device,
                 count > 0 && count <= device->largest && device->write(device, bytes, count));
    return 0;
}

static int i2c_read(lua_State *L)
{
    uint8_t byte = 0;
    int from = lua_isnoneornil(L, 2) ? LCD_I2C_NO_REGISTER
                                     : (int)lcd_check_integer(L, 2, "register", 0, UINT8_MAX);
    struct lcd_i2c *device = check_device(L);
    check_answer(L, device, device->read(device, from, &byte));
    lua_pushinteger(L, byte);
    return 1;
}

static int i2c_pause(lua_State *L)
{
    lcd_ns time = lcd_check_integer(L, 2, "nanoseconds", 0, LCD_SECOND);
    struct lcd_clock clock = check_device(L)->clock;
    struct lcd_sleeper sleeper = {0};
    lcd_clock_wait(clock, &sleeper, lcd_clock_now(clock) + time);
    lcd_sleeper_finish(&sleeper);
    return 0;
}

static int i2c_close(lua_State *L)
{
    struct lcd_i2c **device = luaL_checkudata(L, 1, I2C_TYPE);
    if (*device)
        (*device)->close(*device);
    *device = NULL;
    return 0;
}

void lcd_bind_i2c(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"i2c", core_i2c}, {"i2c_answers", core_i2c_answers}, {NULL, NULL}};
    static const luaL_Reg methods[] = {
        {"write", i2c_write}, {"read", i2c_read}, {"pause", i2c_pause},
        {"close", i2c_close}, {NULL, NULL},
    };
    lcd_define_type(L, I2C_TYPE, methods);
    luaL_setfuncs(L, functions, 0);
}
