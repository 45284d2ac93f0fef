/* Single messages to an I2C device, for finding out what it is. */
#include "binding/core.h"

#include <errno.h>
#include <signal.h>

#define I2C_TYPE "lcd.i2c"

enum { LONGEST_RUN = 32 };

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

/* Returns nothing if the adapter cannot read so many bytes at once. */
static int i2c_read_run(lua_State *L)
{
    uint8_t bytes[LONGEST_RUN];
    size_t count = (size_t)lcd_check_integer(L, 2, "count", 1, LONGEST_RUN);
    struct lcd_i2c *device = check_device(L);
    bool answered = device->read_run(device, bytes, count);
    if (!answered && (errno == EOPNOTSUPP || errno == EINVAL))
        return 0;
    check_answer(L, device, answered);
    lua_pushlstring(L, (const char *)bytes, count);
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

/* Calls a function that no signal may cut short. A signal that has already come has left a hook to
 * stop the script, so that waits too. */
static int core_uninterrupted(lua_State *L)
{
    luaL_checktype(L, 1, LUA_TFUNCTION);
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    lua_Hook hook = lua_gethook(L);
    int events = lua_gethookmask(L), steps = lua_gethookcount(L);
    lua_sethook(L, NULL, 0, 0);
    int status = lua_pcall(L, lua_gettop(L) - 1, LUA_MULTRET, 0);
    lua_sethook(L, hook, events, steps);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return status == LUA_OK ? lua_gettop(L) : lua_error(L);
}

void lcd_bind_i2c(lua_State *L)
{
    static const luaL_Reg functions[] = {{"i2c", core_i2c},
                                         {"i2c_answers", core_i2c_answers},
                                         {"uninterrupted", core_uninterrupted},
                                         {NULL, NULL}};
    static const luaL_Reg methods[] = {
        {"write", i2c_write}, {"read", i2c_read},   {"read_run", i2c_read_run},
        {"pause", i2c_pause}, {"close", i2c_close}, {NULL, NULL},
    };
    lcd_define_type(L, I2C_TYPE, methods);
    luaL_setfuncs(L, functions, 0);
}
