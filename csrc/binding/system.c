/* The few things about time and files that Lua's own library lacks. */
#include "binding/system.h"

#include "binding/core.h"

#include <fcntl.h>
#include <glob.h>
#include <unistd.h>

#define GLOB_TYPE "lcd.glob"

lua_State *lcd_main_thread(lua_State *L)
{
    lua_rawgeti(L, LUA_REGISTRYINDEX, LUA_RIDX_MAINTHREAD);
    lua_State *thread = lua_tothread(L, -1);
    lua_pop(L, 1);
    return thread;
}

static int core_now(lua_State *L)
{
    lua_pushnumber(L, (lua_Number)lcd_clock_now((struct lcd_clock){0}) / LCD_SECOND);
    return 1;
}

static int glob_close(lua_State *L)
{
    glob_t *found = luaL_checkudata(L, 1, GLOB_TYPE);
    globfree(found);
    *found = (glob_t){0};
    return 0;
}

static int core_glob(lua_State *L)
{
    const char *pattern = lcd_check_name(L, 1, "pattern");
    glob_t *found = lcd_new_handle(L, GLOB_TYPE, sizeof *found);
    lua_toclose(L, -1);
    bool any = glob(pattern, 0, NULL, found) == 0;
    lua_newtable(L);
    for (size_t i = 0; any && i < found->gl_pathc; i++) {
        lua_pushstring(L, found->gl_pathv[i]);
        lua_rawseti(L, -2, (lua_Integer)i + 1);
    }
    return 1;
}

/* Makes an empty file, and fails as io.open does if anything has that name. */
static int core_create(lua_State *L)
{
    const char *path = lcd_check_name(L, 1, "path");
    int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    return luaL_fileresult(L, file >= 0 && close(file) == 0, path);
}

void lcd_bind_system(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"now", core_now},
        {"glob", core_glob},
        {"create", core_create},
        {NULL, NULL},
    };
    static const luaL_Reg glob_methods[] = {{"close", glob_close}, {NULL, NULL}};
    lcd_define_type(L, GLOB_TYPE, glob_methods);
    luaL_setfuncs(L, functions, 0);
    lcd_bind_child(L);
    lcd_bind_events(L);
    lcd_bind_iconv(L);
    lcd_bind_interrupt(L);
    lcd_bind_stopping(L);
}
