/* The user's terminal: its size, single keys, and Ctrl-C. */
#include "binding/core.h"

#include <errno.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/timerfd.h>
#include <termios.h>
#include <unistd.h>

#define KEYBOARD_TYPE "lcd.keyboard"
#define INTERRUPT_TYPE "lcd.interrupt"

enum { USUAL_COLUMNS = 80, USUAL_ROWS = 24, TICK = 200 * LCD_MS };

struct keyboard {
    struct termios before;
    int timer;
    bool open, taken;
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
    lua_pushboolean(L, size.ws_col == 0);
    return 3;
}

/* A job in the background would be stopped for touching the terminal. */
static bool in_foreground(void)
{
    return tcgetpgrp(STDIN_FILENO) == getpgrp();
}

/* A shell or a line editor may have set the terminal back since the last call. */
static bool take(struct keyboard *keyboard)
{
    struct termios modes;
    if (!in_foreground() || tcgetattr(STDIN_FILENO, &modes) != 0)
        return false;
    if (!(modes.c_lflag & (ICANON | ECHO)) && modes.c_cc[VMIN] == 0 && modes.c_cc[VTIME] == 0)
        return true;
    keyboard->before = modes;
    modes.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    modes.c_cc[VMIN] = modes.c_cc[VTIME] = 0;
    keyboard->taken = tcsetattr(STDIN_FILENO, TCSANOW, &modes) == 0;
    return keyboard->taken;
}

/* Returns the keyboard and a descriptor that ticks. Only a handler for SIGCONT could tell that a
 * job has come back, and the handlers are the program's, so a sleeper looks at each tick. */
static int core_keyboard(lua_State *L)
{
    static const struct itimerspec ticks = {{0, TICK}, {0, TICK}};
    struct keyboard *keyboard = lcd_new_handle(L, KEYBOARD_TYPE, sizeof *keyboard);
    if (!in_foreground())
        return 0;
    keyboard->timer = timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK | TFD_CLOEXEC);
    keyboard->open = keyboard->timer >= 0;
    if (!keyboard->open || timerfd_settime(keyboard->timer, 0, &ticks, NULL) != 0 ||
        !take(keyboard))
        return 0;
    lua_pushinteger(L, keyboard->timer);
    return 2;
}

/* Returns what was typed; false in the background; and nothing once the terminal has gone. */
static int keyboard_read(lua_State *L)
{
    struct keyboard *keyboard = luaL_checkudata(L, 1, KEYBOARD_TYPE);
    char typed[256];
    if (!keyboard->open || tcgetpgrp(STDIN_FILENO) < 0)
        return 0;
    if (read(keyboard->timer, typed, sizeof(uint64_t)) < 0 && errno != EAGAIN)
        return 0;
    if (!take(keyboard)) {
        lua_pushboolean(L, false);
        return 1;
    }
    ssize_t count = read(STDIN_FILENO, typed, sizeof typed);
    lua_pushlstring(L, typed, count > 0 ? (size_t)count : 0);
    return 1;
}

static int keyboard_release(lua_State *L)
{
    struct keyboard *keyboard = luaL_checkudata(L, 1, KEYBOARD_TYPE);
    if (keyboard->taken && in_foreground())
        tcsetattr(STDIN_FILENO, TCSANOW, &keyboard->before);
    keyboard->taken = false;
    return 0;
}

static int keyboard_close(lua_State *L)
{
    struct keyboard *keyboard = luaL_checkudata(L, 1, KEYBOARD_TYPE);
    if (keyboard->open)
        close(keyboard->timer);
    keyboard->open = false;
    return keyboard_release(L);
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
    static const luaL_Reg keyboard_methods[] = {{"read", keyboard_read},
                                                {"release", keyboard_release},
                                                {"close", keyboard_close},
                                                {NULL, NULL}};
    static const luaL_Reg interrupt_methods[] = {{"arm", interrupt_arm}, {NULL, NULL}};
    lcd_define_type(L, KEYBOARD_TYPE, keyboard_methods);
    lcd_define_type(L, INTERRUPT_TYPE, interrupt_methods);
    luaL_setfuncs(L, functions, 0);
}
