/* The files in which a panel's state and a menu's settings outlast their program. */
#include "base/store.h"
#include "base/replace.h"
#include "binding/core.h"

#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static int store_is_volatile(lua_State *L)
{
    lua_pushboolean(L, lcd_store_is_volatile(lcd_check_name(L, 1, "folder")));
    return 1;
}

static int store_write(lua_State *L)
{
    size_t size;
    const char *path = lcd_check_name(L, 1, "path"), *draft = lcd_check_name(L, 2, "draft");
    const char *bytes = lcd_check_bytes(L, 3, "bytes", &size);
    lua_pushboolean(L, lcd_store_write(path, draft, bytes, size));
    return 1;
}

static int store_read(lua_State *L)
{
    uint8_t bytes[LCD_STORE_LARGEST];
    ptrdiff_t size = lcd_store_read(lcd_check_name(L, 1, "path"), bytes);
    if (size >= 0)
        lua_pushlstring(L, (const char *)bytes, (size_t)size);
    else
        lua_pushnil(L);
    return 1;
}

static int store_changed(lua_State *L)
{
    lua_pushinteger(L, lcd_store_changed(lcd_check_name(L, 1, "path")));
    return 1;
}

static int store_is_file(lua_State *L)
{
    struct stat status;
    lua_pushboolean(L, stat(lcd_check_name(L, 1, "path"), &status) == 0 && S_ISREG(status.st_mode));
    return 1;
}

/* A path that leads nowhere is its own. */
static int store_real_path(lua_State *L)
{
    char real[PATH_MAX];
    const char *path = lcd_check_name(L, 1, "path");
    lua_pushstring(L, realpath(path, real) ? real : path);
    return 1;
}

static int store_replace(lua_State *L)
{
    size_t size;
    const char *path = lcd_check_name(L, 1, "path");
    const char *bytes = lcd_check_bytes(L, 2, "bytes", &size);
    return luaL_fileresult(L, lcd_replace_file(path, bytes, size, lua_toboolean(L, 3)), NULL);
}

static int store_user(lua_State *L)
{
    lua_pushinteger(L, geteuid());
    return 1;
}

void lcd_bind_store(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"is_volatile", store_is_volatile}, {"write", store_write},     {"read", store_read},
        {"changed", store_changed},         {"user", store_user},       {"is_file", store_is_file},
        {"real_path", store_real_path},     {"replace", store_replace}, {NULL, NULL},
    };
    luaL_newlib(L, functions);
    lua_setfield(L, -2, "store");
}
