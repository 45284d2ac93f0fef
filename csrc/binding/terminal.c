/* The user's terminal: its size, single keys, and Ctrl-C. */
#include "binding/core.h"

#include <signal.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#define KEYBOARD_TYPE "lcd.keyboard"
#define INTERRUPT_TYPE "lcd.interrupt"

enum { USUAL_COLUMNS = 80, USUAL_ROWS = 24 };

struct keyboard {
    struct termios before;
    bool open;
};

static int core_terminal(lua_State *L)
{
    int descriptor = (int)lcd_check_integer(L, 1, "descriptor", 0, STDERR_FILENO);
    struct winsize size = {0};
    if (!isatty(descriptor))
        return 0;
    ioctl(descriptor, TIOCGWINSZ, &size);
    lua_pushinteger(L, size.ws_col ? size.ws_col : USUAL_COLUMNS);
    lua_pushinteger(L, size.ws_row ? size.ws_row : USUAL_ROWS);
    return 2;
}

static int core_keyboard(lua_State *L)
{
    struct keyboard *keyboard = lcd_new_handle(L, KEYBOARD_TYPE, sizeof *keyboard);
    /* A job in the background would be stopped for touching the terminal. */
    if (tcgetpgrp(STDIN_FILENO) != getpgrp() || tcgetattr(STDIN_FILENO, &keyboard->before) != 0)
        return 0;
    struct termios single_keys = keyboard->before;
    single_keys.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    single_keys.c_cc[VMIN] = single_keys.c_cc[VTIME] = 0;
    keyboard->open = tcsetattr(STDIN_FILENO, TCSANOW, &single_keys) == 0;
    return keyboard->open;
}

static int keyboard_read(lua_State *L)
{
    const struct keyboard *keyboard = luaL_checkudata(L, 1, KEYBOARD_TYPE);
    char typed[256];
    ssize_t count = keyboard->open ? read(STDIN_FILENO, typed, sizeof typed) : -1;
    lua_pushlstring(L, typed, count > 0 ? (size_t)count : 0);
    return 1;
}

static int keyboard_close(lua_State *L)
{
    struct keyboard *keyboard = luaL_checkudata(L, 1, KEYBOARD_TYPE);
    if (keyboard->open)
        tcsetattr(STDIN_FILENO, TCSANOW, &keyboard->before);
    keyboard->open = false;
    return 0;
}

/* The interpreter turns the first Ctrl-C into an error and lets the second kill. A REPL keeps its
 * handler here, and arms it again after each one. */
static int core_interrupt(lua_State *L)
{
    sigaction(SIGINT, NULL, lcd_new_handle(L, INTERRUPT_TYPE, sizeof(struct sigaction)));
    return 1;
}

static int interrupt_arm(lua_State *L)
{
    sigaction(SIGINT, luaL_checkudata(L, 1, INTERRUPT_TYPE), NULL);
    return 0;
}

void lcd_bind_terminal(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"terminal", core_terminal},
        {"keyboard", core_keyboard},
        {"interrupt", core_interrupt},
        {NULL, NULL},
    };
    static const luaL_Reg keyboard_methods[] = {
        {"read", keyboard_read}, {"close", keyboard_close}, {NULL, NULL}};
    static const luaL_Reg interrupt_methods[] = {{"arm", interrupt_arm}, {NULL, NULL}};
    lcd_define_type(L, KEYBOARD_TYPE, keyboard_methods);
    lcd_define_type(L, INTERRUPT_TYPE, interrupt_methods);
    luaL_setfuncs(L, functions, 0);
}
