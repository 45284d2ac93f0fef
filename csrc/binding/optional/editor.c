#include "codec/editor.h"
#include "binding/optional/optional.h"

#define EDITOR_TYPE "lcd.editor"

enum { COMPLETER = 3 };

static struct lcd_editor *check_editor(lua_State *L)
{
    struct lcd_editor *editor = luaL_checkudata(L, 1, EDITOR_TYPE);
    if (!editor->line || editor->context)
        lcd_misuse(L, "this editor is closed or in use");
    return editor;
}

static int call_completer(lua_State *L)
{
    lua_pushlstring(L, lua_touserdata(L, 2), (size_t)lua_tointeger(L, 3));
    lua_replace(L, 2);
    lua_settop(L, 2);
    lua_call(L, 1, 1);
    return 1;
}

/* Protected, because an error must not unwind through libedit. */
static const char *complete(void *context, const char *line, size_t length)
{
    lua_State *L = context;
    lua_settop(L, COMPLETER);
    lua_pushcfunction(L, call_completer);
    lua_pushvalue(L, COMPLETER);
    lua_pushlightuserdata(L, (void *)line);
    lua_pushinteger(L, (lua_Integer)length);
    bool answered = lua_pcall(L, 3, 1, 0) == LUA_OK && lua_type(L, -1) == LUA_TSTRING;
    return answered ? lua_tostring(L, -1) : NULL;
}

static int editor_open(lua_State *L)
{
    struct lcd_editor *editor = lcd_new_handle(L, EDITOR_TYPE, sizeof *editor);
    editor->complete = complete;
    return lcd_editor_open(editor);
}

static int editor_read(lua_State *L)
{
    struct lcd_editor *editor = check_editor(L);
    const char *prompt = lcd_check_name(L, 2, "prompt");
    editor->context = L;
    const char *line = lcd_editor_read(editor, prompt);
    editor->context = NULL;
    lua_pushstring(L, line);
    return 1;
}

static int editor_remember(lua_State *L)
{
    lcd_editor_remember(check_editor(L), lcd_check_name(L, 2, "line"));
    return 0;
}

static int editor_load(lua_State *L)
{
    lcd_editor_load(check_editor(L), lcd_check_name(L, 2, "path"));
    return 0;
}

static int editor_save(lua_State *L)
{
    lcd_editor_save(check_editor(L), lcd_check_name(L, 2, "path"));
    return 0;
}

static int editor_close(lua_State *L)
{
    struct lcd_editor *editor = luaL_checkudata(L, 1, EDITOR_TYPE);
    if (!editor->context)
        lcd_editor_close(editor);
    return 0;
}

int luaopen_lcd_optional_editor(lua_State *L)
{
    static const luaL_Reg functions[] = {{"open", editor_open}, {NULL, NULL}};
    static const luaL_Reg methods[] = {
        {"read", editor_read}, {"remember", editor_remember}, {"load", editor_load},
        {"save", editor_save}, {"close", editor_close},       {NULL, NULL},
    };
    lcd_define_type(L, EDITOR_TYPE, methods);
    luaL_newlib(L, functions);
    return 1;
}
