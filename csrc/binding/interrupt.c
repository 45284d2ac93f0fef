/* Ctrl-C for coroutines. An interpreter's handler for SIGINT sets a hook on the main thread, and
 * the hook raises "interrupted!". While a relay is open, that hook goes to the thread that is
 * running. */
#include "binding/system.h"

#include <signal.h>
#include <stdatomic.h>

#define RELAY_TYPE "lcd.relay"

enum { OWN_THREAD = 1, TASK_THREAD };

struct relay {
    lua_State *thread; /* NULL unless it is in force */
    lua_State *before; /* the thread that was running for an outer relay */
};

/* A signal handler has no other way to find its state. */
static struct {
    lua_State *_Atomic main;
    lua_State *volatile running;
    volatile lua_Hook hook; /* the interpreter's, once it has been set */
    struct sigaction interpreter;
} relays;

static void move_hook(lua_State *from, lua_State *to)
{
    if (from != to && relays.hook && lua_gethook(from) == relays.hook) {
        lua_sethook(to, relays.hook, lua_gethookmask(from), lua_gethookcount(from));
        lua_sethook(from, NULL, 0, 0);
    }
}

static void on_interrupt(int signal)
{
    lua_Hook before = lua_gethook(relays.main);
    relays.interpreter.sa_handler(signal);
    if (lua_gethook(relays.main) != before) {
        relays.hook = lua_gethook(relays.main);
        move_hook(relays.main, relays.running);
    }
}

/* A hook that has not fired yet follows. */
static void run_on(lua_State *thread)
{
    lua_State *before = relays.running;
    relays.running = thread;
    move_hook(before, thread);
}

static void wrap_handler(void)
{
    struct sigaction present;
    if (sigaction(SIGINT, NULL, &present) != 0 || present.sa_flags & SA_SIGINFO ||
        present.sa_handler == SIG_DFL || present.sa_handler == SIG_IGN)
        return;
    relays.interpreter = present;
    present.sa_handler = on_interrupt;
    sigaction(SIGINT, &present, NULL);
}

static void unwrap_handler(void)
{
    struct sigaction present;
    if (sigaction(SIGINT, NULL, &present) == 0 && present.sa_handler == on_interrupt)
        sigaction(SIGINT, &relays.interpreter, NULL);
}

static int core_relay(lua_State *L)
{
    struct relay *relay = lcd_new_handle(L, RELAY_TYPE, sizeof *relay);
    lua_State *owner = NULL, *own = lcd_main_thread(L);
    if (!atomic_compare_exchange_strong(&relays.main, &owner, own) && owner != own)
        return 1;
    lua_pushthread(L);
    lua_setiuservalue(L, -2, OWN_THREAD);
    *relay = (struct relay){L, owner ? relays.running : NULL};
    relays.running = L;
    if (!owner)
        wrap_handler();
    return 1;
}

static int relay_follow(lua_State *L)
{
    const struct relay *relay = luaL_checkudata(L, 1, RELAY_TYPE);
    lua_settop(L, 2);
    if (relay->thread && relays.main)
        run_on(lua_isthread(L, 2) ? lua_tothread(L, 2) : relay->thread);
    lua_setiuservalue(L, 1, TASK_THREAD);
    return 0;
}

static int relay_close(lua_State *L)
{
    struct relay *relay = luaL_checkudata(L, 1, RELAY_TYPE);
    if (relay->thread && relays.main) {
        if (!relay->before)
            unwrap_handler();
        run_on(relay->before ? relay->before : relays.main);
        if (!relay->before)
            relays.main = NULL;
    }
    relay->thread = NULL;
    return 0;
}

void lcd_bind_interrupt(lua_State *L)
{
    static const luaL_Reg methods[] = {
        {"follow", relay_follow}, {"close", relay_close}, {NULL, NULL}};
    lcd_define_type(L, RELAY_TYPE, methods);
    lua_pushcfunction(L, core_relay);
    lua_setfield(L, -2, "relay");
}
