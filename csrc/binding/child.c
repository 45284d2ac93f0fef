/* Commands, each with its output as a Lua file. */
#include "base/child.h"
#include "binding/system.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define CHILD_TYPE "lcd.child"

enum { MOST_WORDS = 1 << 16 };

static int close_output(lua_State *L)
{
    const luaL_Stream *stream = luaL_checkudata(L, 1, LUA_FILEHANDLE);
    return luaL_fileresult(L, fclose(stream->f) == 0, NULL);
}

/* The strings stay alive in their table. */
static const char **check_words(lua_State *L)
{
    luaL_checktype(L, 1, LUA_TTABLE);
    size_t count = (size_t)lua_rawlen(L, 1);
    if (count == 0 || count > MOST_WORDS)
        lcd_misuse(L, "a command has 1 to %d words", MOST_WORDS);
    const char **words = lua_newuserdatauv(L, (count + 1) * sizeof *words, 0);
    for (size_t index = 0; index < count; index++) {
        lua_rawgeti(L, 1, (lua_Integer)index + 1);
        words[index] = lcd_check_name(L, -1, "a word");
        lua_pop(L, 1);
    }
    words[count] = NULL;
    return words;
}

static int core_spawn(lua_State *L)
{
    lua_settop(L, 1);
    struct lcd_child *child = lcd_new_handle(L, CHILD_TYPE, sizeof *child);
    luaL_Stream *stream = lcd_new_handle(L, LUA_FILEHANDLE, sizeof *stream);
    struct lcd_error error;
    if (!lcd_child_start(child, check_words(L), &error))
        lcd_raise(L, &error);
    int copy = fcntl(child->output, F_DUPFD_CLOEXEC, 0);
    stream->f = copy >= 0 ? fdopen(copy, "r") : NULL;
    if (!stream->f) {
        lcd_fail(&error, "command", "cannot read a command: %s", strerror(errno));
        if (copy >= 0)
            close(copy);
        lcd_child_stop(child);
        lcd_raise(L, &error);
    }
    stream->closef = close_output;
    lua_settop(L, 3);
    return 2;
}

static int child_status(lua_State *L)
{
    struct lcd_child *child = luaL_checkudata(L, 1, CHILD_TYPE);
    if (!lcd_child_has_ended(child))
        return 0;
    lua_pushinteger(L, child->status);
    return 1;
}

static int child_descriptor(lua_State *L)
{
    const struct lcd_child *child = luaL_checkudata(L, 1, CHILD_TYPE);
    if (!child->session || child->ending < 0)
        return 0;
    lua_pushinteger(L, child->ending);
    return 1;
}

static int child_terminate(lua_State *L)
{
    lcd_child_terminate(luaL_checkudata(L, 1, CHILD_TYPE));
    return 0;
}

static int child_close(lua_State *L)
{
    lcd_child_stop(luaL_checkudata(L, 1, CHILD_TYPE));
    return 0;
}

void lcd_bind_child(lua_State *L)
{
    static const luaL_Reg methods[] = {
        {"status", child_status},
        {"descriptor", child_descriptor},
        {"terminate", child_terminate},
        {"close", child_close},
        {NULL, NULL},
    };
    lcd_define_type(L, CHILD_TYPE, methods);
    lua_pushcfunction(L, core_spawn);
    lua_setfield(L, -2, "spawn");
}
