/* Waiting for descriptors, and reading a Lua file without waiting. */
#include "base/clock.h"
#include "binding/system.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <string.h>

enum { USUAL_DESCRIPTORS = 256, MOST_DESCRIPTORS = 1 << 20, LONGEST_WAIT = 86400 };
enum { LARGEST_PIECE = 4096 };

static struct timespec check_timeout(lua_State *L, int index)
{
    lua_Number seconds = luaL_checknumber(L, index);
    luaL_argcheck(L, !isnan(seconds), index, "cannot wait for that");
    seconds = seconds > LONGEST_WAIT ? LONGEST_WAIT : seconds;
    lcd_ns time = seconds > 0 ? (lcd_ns)(seconds * LCD_SECOND) : 0;
    return (struct timespec){(time_t)(time / LCD_SECOND), (long)(time % LCD_SECOND)};
}

static struct pollfd *room_for(lua_State *L, int count, struct pollfd usual[USUAL_DESCRIPTORS])
{
    return count <= USUAL_DESCRIPTORS ? usual
                                      : lua_newuserdatauv(L, (size_t)count * sizeof *usual, 0);
}

/* A signal ends this wait early, so that Ctrl-C is heard. */
static bool await(lua_State *L, struct pollfd *descriptors, int count, struct timespec timeout)
{
    lcd_stop_if_asked(L);
    int ready = ppoll(descriptors, (nfds_t)count, &timeout, NULL);
    if (ready < 0 && errno == EINTR) {
        lcd_stop_if_asked(L);
    } else if (ready < 0) {
        struct lcd_error error;
        lcd_fail(&error, "io", "cannot wait for %d descriptors: %s", count, strerror(errno));
        lcd_raise(L, &error);
    }
    return ready > 0;
}

static int core_wait(lua_State *L)
{
    struct timespec timeout = check_timeout(L, 1);
    int count = lua_gettop(L) - 1;
    struct pollfd usual[USUAL_DESCRIPTORS], *descriptors = room_for(L, count, usual);
    for (int i = 0; i < count; i++) {
        int descriptor = (int)lcd_check_integer(L, i + 2, "descriptor", 0, INT32_MAX);
        descriptors[i] = (struct pollfd){.fd = descriptor, .events = POLLIN};
    }
    lua_pushboolean(L, await(L, descriptors, count, timeout));
    return 1;
}

static int events_wait(lua_State *L)
{
    struct timespec timeout = check_timeout(L, 1);
    luaL_checktype(L, 2, LUA_TTABLE);
    int count = (int)lcd_check_integer(L, 3, "count", 0, MOST_DESCRIPTORS);
    luaL_checktype(L, 4, LUA_TTABLE);
    struct pollfd usual[USUAL_DESCRIPTORS], *descriptors = room_for(L, count, usual);
    for (int i = 0; i < count; i++) {
        lua_rawgeti(L, 2, i + 1);
        int wanted = (int)lcd_check_integer(L, -1, "descriptor", INT32_MIN, INT32_MAX);
        lua_pop(L, 1);
        descriptors[i] = wanted < 0 ? (struct pollfd){.fd = ~wanted, .events = POLLOUT}
                                    : (struct pollfd){.fd = wanted, .events = POLLIN};
    }
    lua_Integer found = 0;
    bool any = await(L, descriptors, count, timeout);
    for (int i = 0; any && i < count; i++) {
        if (descriptors[i].revents) {
            lua_pushinteger(L, descriptors[i].revents & POLLNVAL ? -(i + 1) : i + 1);
            lua_rawseti(L, 4, ++found);
        }
    }
    lua_pushinteger(L, found);
    return 1;
}

/* NULL once it is closed. */
static FILE *check_file(lua_State *L, int index)
{
    const luaL_Stream *stream = luaL_checkudata(L, index, LUA_FILEHANDLE);
    return stream->closef ? stream->f : NULL;
}

static bool has_read_ahead(FILE *file)
{
#ifdef __GLIBC__
    return file->_IO_read_ptr < file->_IO_read_end; /* as its own getc_unlocked macro asks */
#else
    return __freadahead(file) > 0;
#endif
}

static int events_describe(lua_State *L)
{
    FILE *file = check_file(L, 1);
    if (!file)
        return 0;
    lua_pushinteger(L, fileno(file));
    lua_pushboolean(L, has_read_ahead(file));
    lua_pushboolean(L, (fcntl(fileno(file), F_GETFL) & O_ACCMODE) != O_WRONLY);
    return 3;
}

static bool has_input(FILE *file)
{
    return has_read_ahead(file) ||
           poll(&(struct pollfd){.fd = fileno(file), .events = POLLIN}, 1, 0) > 0;
}

/* It reads through the file's own buffer, so that what it leaves is there for file:read. */
static int events_read(lua_State *L)
{
    FILE *file = check_file(L, 1);
    int last = lua_toboolean(L, 2) ? '\n' : EOF, byte = 0;
    char piece[LARGEST_PIECE];
    size_t size = 0;
    while (file && byte != last && size < sizeof piece && has_input(file)) {
        byte = getc_unlocked(file);
        if (byte == EOF)
            break;
        piece[size++] = (char)byte;
    }
    int problem = byte == EOF && ferror(file) ? errno : 0;
    if (byte == EOF)
        clearerr(file);
    /* EIO is how a terminal that has hung up ends. */
    bool ended = !file || (byte == EOF && (problem == 0 || problem == EIO));
    if (!ended && problem != 0 && problem != EAGAIN && problem != EINTR) {
        struct lcd_error error;
        lcd_fail(&error, "file", "cannot read the input: %s", strerror(problem));
        lcd_raise(L, &error);
    }
    lua_pushlstring(L, piece, size);
    lua_pushboolean(L, ended);
    return 2;
}

void lcd_bind_events(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"wait", events_wait},
        {"describe", events_describe},
        {"read", events_read},
        {NULL, NULL},
    };
    lua_pushcfunction(L, core_wait);
    lua_setfield(L, -2, "wait");
    luaL_newlib(L, functions);
    lua_setfield(L, -2, "events");
}
