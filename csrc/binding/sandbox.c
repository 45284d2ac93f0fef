/* Runs a config file as data: in a Lua state of its own, with no library, no calls, and limits on
 * steps and memory. */
#include "binding/core.h"

#include <stdlib.h>
#include <strings.h>

#define SANDBOX_TYPE "lcd.sandbox"

enum { MOST_BYTES = 2 << 20, MOST_STEPS = 10000, MOST_VALUES = 10000, MOST_DEPTH = 8 };
enum { BYTES_A_VALUE = 256 }; /* a long string counts as several values */

struct sandbox {
    lua_State *state;
    size_t bytes;
    int values;
    const char *text;
    size_t length;
};

static void *allocate(void *context, void *block, size_t old_size, size_t size)
{
    struct sandbox *sandbox = context;
    size_t others = sandbox->bytes - (block ? old_size : 0);
    if (size > MOST_BYTES - others)
        return NULL;
    void *moved = NULL;
    if (size == 0)
        free(block);
    else
        moved = realloc(block, size);
    if (moved || size == 0)
        sandbox->bytes = others + size;
    return moved;
}

static void police(lua_State *state, lua_Debug *frame)
{
    lua_getinfo(state, "Sl", frame);
    if (frame->event == LUA_HOOKCOUNT)
        lua_pushfstring(state, "config:%d: it runs too long; a config is data, and cannot loop",
                        frame->currentline);
    else if (frame->linedefined > 0)
        lua_pushfstring(state, "config:%d: a config is data, and cannot call a function",
                        frame->linedefined);
    else
        return;
    lua_error(state);
}

static int undefined_name(lua_State *state)
{
    const char *name = luaL_checkstring(state, 2);
    bool truth = strcasecmp(name, "true") == 0;
    if (!truth && strcasecmp(name, "false") != 0)
        return luaL_error(state,
                          "%s is not defined: text needs quotes, as in '%s', and a config cannot "
                          "call anything",
                          name, name);
    lua_pushboolean(state, truth);
    return 1;
}

static int run(lua_State *state)
{
    const struct sandbox *sandbox = lua_touserdata(state, 1);
    lua_pushglobaltable(state);
    lua_newtable(state);
    lua_pushcfunction(state, undefined_name);
    lua_setfield(state, -2, "__index");
    lua_setmetatable(state, -2);
    if (luaL_loadbufferx(state, sandbox->text, sandbox->length, "=config", "t") != LUA_OK)
        return lua_error(state);
    lua_sethook(state, police, LUA_MASKCALL | LUA_MASKCOUNT, MOST_STEPS);
    lua_call(state, 0, 1);
    lua_sethook(state, NULL, 0, 0);
    if (!lua_isnil(state, -1))
        return luaL_error(state, "a config is assignments such as module = '...', with no return");
    lua_pop(state, 1);
    return 1;
}

/* Copies the value on top of the sandbox's stack. Recursion is bounded by MOST_DEPTH. */
static bool copy(lua_State *L, struct sandbox *sandbox, int depth) /* NOLINT(misc-no-recursion) */
{
    lua_State *from = sandbox->state;
    int type = lua_type(from, -1);
    if (++sandbox->values > MOST_VALUES || depth > MOST_DEPTH || !lua_checkstack(from, 3))
        return false;
    luaL_checkstack(L, 3, NULL);
    if (type == LUA_TSTRING) {
        size_t length;
        const char *text = lua_tolstring(from, -1, &length);
        sandbox->values += (int)(length / BYTES_A_VALUE);
        lua_pushlstring(L, text, length);
    } else if (lua_isinteger(from, -1)) {
        lua_pushinteger(L, lua_tointeger(from, -1));
    } else if (type == LUA_TNUMBER) {
        lua_pushnumber(L, lua_tonumber(from, -1));
    } else if (type == LUA_TBOOLEAN) {
        lua_pushboolean(L, lua_toboolean(from, -1));
    } else if (type == LUA_TTABLE) {
        lua_newtable(L);
        for (lua_pushnil(from); lua_next(from, -2); lua_rawset(L, -3)) {
            lua_pushvalue(from, -2);
            for (int key_then_value = 0; key_then_value < 2; key_then_value++)
                if (!copy(L, sandbox, depth + 1))
                    return false;
        }
    } else {
        return false;
    }
    lua_pop(from, 1);
    return true;
}

static int sandbox_close(lua_State *L)
{
    struct sandbox *sandbox = luaL_checkudata(L, 1, SANDBOX_TYPE);
    if (sandbox->state)
        lua_close(sandbox->state);
    sandbox->state = NULL;
    return 0;
}

static int refuse(lua_State *L, const char *reason)
{
    lua_pushnil(L);
    lua_pushstring(L, reason);
    return 2;
}

static int core_evaluate(lua_State *L)
{
    size_t length;
    const char *text = lcd_check_bytes(L, 1, "text", &length);
    struct sandbox *sandbox = lcd_new_handle(L, SANDBOX_TYPE, sizeof *sandbox);
    lua_toclose(L, -1);
    *sandbox = (struct sandbox){.text = text, .length = length};
    sandbox->state = lua_newstate(allocate, sandbox);
    if (!sandbox->state)
        return refuse(L, "not enough memory");
    lua_pushcfunction(sandbox->state, run);
    lua_pushlightuserdata(sandbox->state, sandbox);
    int status = lua_pcall(sandbox->state, 1, 1, 0);
    if (status == LUA_ERRMEM)
        return refuse(L, "it grows too large; a config is data, and may take 2 MB");
    if (status != LUA_OK)
        return refuse(L, lua_tostring(sandbox->state, -1));
    if (!copy(L, sandbox, 0))
        return refuse(L, "it holds a function, or tables that are too large or too deep");
    return 1;
}

void lcd_bind_sandbox(lua_State *L)
{
    static const luaL_Reg functions[] = {{"evaluate", core_evaluate}, {NULL, NULL}};
    static const luaL_Reg methods[] = {{"close", sandbox_close}, {NULL, NULL}};
    lcd_define_type(L, SANDBOX_TYPE, methods);
    luaL_setfuncs(L, functions, 0);
}
