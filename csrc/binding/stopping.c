/* SIGTERM, SIGHUP and SIGPIPE, turned into a clean end. While a guard is open, such a signal closes
 * the script's to-be-closed variables, calls the guard's last rites, and then ends the process
 * itself. No error is raised, so no pcall can swallow it and no interpreter prints it. */
#include "base/clock.h"
#include "binding/system.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define GUARD_TYPE "lcd.guard"
#define LAST_RITES "lcd.last_rites"

/* How long a patient guard lets a loop's step go on, so that half a frame is not left showing. */
#define PATIENCE (250 * LCD_MS)

/* How long the script may take to get back to Lua, and then to unwind. */
enum { GRACE_SECONDS = 5 };
enum { HOOK_STEPS = 100, SHELL_SIGNAL_BASE = 128, DEEPEST_HANDLER = 200 };
enum { OWN_THREAD = 1, TASK_THREAD };

struct guard {
    struct guard *volatile outer;
    lua_State *thread, *volatile task; /* the user values keep both alive */
    bool patient;
    bool closing; /* a task's handler is being run, or is asleep */
};

/* A signal handler has no other way to find its state. */
static struct {
    lua_State *_Atomic main; /* of the one Lua state whose guards count */
    struct guard *volatile innermost;
    volatile sig_atomic_t signal, seconds, unwinding;
    lcd_ns patient_until;
} stop;

static const int SIGNALS[] = {SIGTERM, SIGHUP, SIGPIPE};

/* Without SA_RESTART, so that a call that blocks comes back. */
static void set_handler(int signal, void (*handler)(int))
{
    sigaction(signal, &(struct sigaction){.sa_handler = handler}, NULL);
}

static void replace_handlers(void (*from)(int), void (*to)(int))
{
    for (size_t i = 0; i < sizeof SIGNALS / sizeof *SIGNALS; i++) {
        struct sigaction present;
        if (sigaction(SIGNALS[i], NULL, &present) == 0 && present.sa_handler == from)
            set_handler(SIGNALS[i], to);
    }
}

static _Noreturn void die(void)
{
    set_handler(stop.signal, SIG_DFL);
    raise(stop.signal);
    _exit(SHELL_SIGNAL_BASE + stop.signal); /* a container's first process outlives that */
}

static void report(lua_State *L)
{
    if (lua_istable(L, -1))
        lcd_push_field(L, -1, "message");
    if (lua_type(L, -1) == LUA_TSTRING)
        fprintf(stderr, "lcd: while stopping: %s\n", lua_tostring(L, -1));
}

static bool is_active(lua_State *thread)
{
    lua_Debug frame;
    return thread && lua_status(thread) == LUA_OK && lua_getstack(thread, 0, &frame);
}

static lua_State *next_to_unwind(void)
{
    for (const struct guard *guard = stop.innermost; guard; guard = guard->outer) {
        if (is_active(guard->task))
            return guard->task;
        if (is_active(guard->thread))
            return guard->thread;
    }
    return stop.main;
}

static int unwind(lua_State *L);

/* The protected call sets aside any xpcall's handler, whose place on the stack is about to go. */
static _Noreturn void unwind_thread(lua_State *thread)
{
    lua_sethook(thread, NULL, 0, 0);
    if (lua_checkstack(thread, 1)) {
        lua_pushcfunction(thread, unwind);
        lua_pcall(thread, 0, 0, 0);
    }
    die();
}

/* Empties the stack that it runs on, so it can never return. */
static int unwind(lua_State *L)
{
#if LUA_VERSION_RELEASE_NUM >= 50406
    int status = lua_closethread(L, NULL);
#else
    int status = lua_resetthread(L);
#endif
    if (status != LUA_OK)
        report(L);
    if (L != stop.main)
        unwind_thread(next_to_unwind());
    lua_getfield(L, LUA_REGISTRYINDEX, LAST_RITES);
    if (lua_pcall(L, 0, 0, 0) != LUA_OK)
        report(L);
    fflush(NULL);
    die();
}

static int close_if_output(lua_State *L)
{
    const luaL_Stream *stream = luaL_checkudata(L, 1, LUA_FILEHANDLE);
    if (stream->closef && (fcntl(fileno(stream->f), F_GETFL) & O_ACCMODE) != O_RDONLY) {
        lua_pushvalue(L, lua_upvalueindex(1));
        lua_pushvalue(L, 1);
        lua_call(L, 1, 0);
    }
    return 0;
}

/* Closing what io.popen gave waits for its command, which may never end. */
static int leave_inputs_open(lua_State *L)
{
    luaL_getmetatable(L, LUA_FILEHANDLE);
    lua_getfield(L, -1, "__close");
    lua_pushcclosure(L, close_if_output, 1);
    lua_setfield(L, -2, "__close");
    return 0;
}

/* Whether a frame has a value whose __close is the function on top of the stack. */
static bool is_closed_by_top(lua_State *thread, const lua_Debug *frame)
{
    bool found = false;
    for (int slot = 1; !found && lua_getlocal(thread, frame, slot); slot++) {
        bool closable = luaL_getmetafield(thread, -1, "__close") != LUA_TNIL;
        found = closable && lua_rawequal(thread, -1, -3);
        lua_pop(thread, 1 + closable);
    }
    return found;
}

/* Lua names a handler that ends a block. One that runs for an error is called from the pcall. */
static bool runs_handler(lua_State *thread)
{
    lua_Debug frame, caller;
    bool found = false;
    for (int level = 0; !found && level < DEEPEST_HANDLER && thread &&
                        lua_getstack(thread, level + 1, &caller) && lua_checkstack(thread, 4);
         level++) {
        lua_getstack(thread, level, &frame);
        lua_getinfo(thread, "fnS", &frame);
        lua_getinfo(thread, "S", &caller);
        bool named = strcmp(frame.namewhat, "metamethod") == 0 && strstr(frame.name, "close");
        found = *frame.what == 'L' &&
                (named || (*caller.what == 'C' && is_closed_by_top(thread, &caller)));
        lua_pop(thread, 1);
    }
    return found;
}

/* The hook stays set, so the script stops once the handler has returned. */
static bool must_wait(lua_State *L)
{
    for (const struct guard *guard = stop.innermost; guard; guard = guard->outer)
        if (guard->closing || runs_handler(guard->task) || runs_handler(guard->thread))
            return true;
    return runs_handler(L) || runs_handler(stop.main);
}

void lcd_stop_if_asked(lua_State *L)
{
    if (stop.signal && !stop.unwinding && lcd_main_thread(L) == stop.main && !must_wait(L)) {
        stop.unwinding = true;
        alarm(GRACE_SECONDS);
        lua_pushcfunction(L, leave_inputs_open);
        lua_pcall(L, 0, 0, 0);
        unwind_thread(L);
    }
}

static void hook(lua_State *L, lua_Debug *frame)
{
    /* A script must not take a read that the signal cut short for the end of its input. */
    bool cut_short = frame->event == LUA_HOOKRET && errno == EINTR;
    if (cut_short || lcd_clock_now((struct lcd_clock){0}) >= stop.patient_until)
        lcd_stop_if_asked(L);
}

/* lua_sethook is the one call of Lua's that a signal handler may make. */
static void set_hooks(void)
{
    enum { EVENTS = LUA_MASKCALL | LUA_MASKRET | LUA_MASKCOUNT };
    for (const struct guard *guard = stop.innermost; guard; guard = guard->outer) {
        lua_sethook(stop.main, hook, EVENTS, HOOK_STEPS);
        lua_sethook(guard->thread, hook, EVENTS, HOOK_STEPS);
        if (guard->task)
            lua_sethook(guard->task, hook, EVENTS, HOOK_STEPS);
    }
}

/* Each tick also interrupts a call that began to block just after the signal. */
static void on_tick(int signal)
{
    (void)signal;
    if (stop.unwinding || ++stop.seconds >= GRACE_SECONDS)
        die();
    set_hooks();
    alarm(1);
}

/* A repeat changes nothing, since timeout(1) and systemd may both send two. */
static void on_stop(int signal)
{
    if (stop.signal)
        return;
    stop.signal = signal;
    if (stop.innermost && stop.innermost->patient)
        stop.patient_until = lcd_clock_now((struct lcd_clock){0}) + PATIENCE;
    set_hooks();
    set_handler(SIGALRM, on_tick);
    alarm(1);
}

static int stopping_guard(lua_State *L)
{
    luaL_checktype(L, 1, LUA_TFUNCTION);
    bool patient = lua_toboolean(L, 2);
    struct guard *guard = lcd_new_handle(L, GUARD_TYPE, sizeof *guard);
    lua_pushvalue(L, 1);
    lua_setfield(L, LUA_REGISTRYINDEX, LAST_RITES);
    lua_State *owner = NULL, *own = lcd_main_thread(L);
    if (!atomic_compare_exchange_strong(&stop.main, &owner, own) && owner != own)
        return 1;
    lua_pushthread(L);
    lua_setiuservalue(L, -2, OWN_THREAD);
    *guard = (struct guard){.outer = stop.innermost, .thread = L, .patient = patient};
    atomic_signal_fence(memory_order_seq_cst);
    stop.innermost = guard;
    replace_handlers(SIG_DFL, on_stop);
    return 1;
}

static int guard_follow(lua_State *L)
{
    struct guard *guard = luaL_checkudata(L, 1, GUARD_TYPE);
    guard->closing = lua_toboolean(L, 3);
    guard->task = lua_tothread(L, 2);
    lua_settop(L, 2);
    lua_setiuservalue(L, 1, TASK_THREAD);
    if (stop.signal && !stop.unwinding)
        set_hooks();
    return 0;
}

static int guard_close(lua_State *L)
{
    struct guard *guard = luaL_checkudata(L, 1, GUARD_TYPE);
    if (!guard->thread)
        return 0;
    guard->closing = false;
    bool last = stop.innermost == guard && !guard->outer;
    if (last && !stop.signal)
        replace_handlers(on_stop, SIG_DFL);
    lcd_stop_if_asked(L);
    struct guard *volatile *link = &stop.innermost;
    while (*link != guard)
        link = &(*link)->outer;
    *link = guard->outer;
    guard->thread = NULL;
    if (last && !stop.signal)
        stop.main = NULL;
    return 0;
}

static int stopping_begun(lua_State *L)
{
    lua_pushboolean(L, stop.unwinding);
    return 1;
}

static int stopping_in_handler(lua_State *L)
{
    luaL_checktype(L, 1, LUA_TTHREAD);
    lua_pushboolean(L, runs_handler(lua_tothread(L, 1)));
    return 1;
}

static int stopping_outlive_readers(lua_State *L)
{
    (void)L;
    set_handler(SIGPIPE, SIG_IGN);
    return 0;
}

void lcd_bind_stopping(lua_State *L)
{
    static const luaL_Reg functions[] = {{"guard", stopping_guard},
                                         {"begun", stopping_begun},
                                         {"in_handler", stopping_in_handler},
                                         {"outlive_readers", stopping_outlive_readers},
                                         {NULL, NULL}};
    static const luaL_Reg methods[] = {
        {"follow", guard_follow}, {"close", guard_close}, {NULL, NULL}};
    lcd_define_type(L, GUARD_TYPE, methods);
    luaL_newlib(L, functions);
    lua_setfield(L, -2, "stopping");
}
