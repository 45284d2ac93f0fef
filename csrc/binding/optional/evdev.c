/* The kernel's input devices, read through libevdev. */
#include "binding/optional/optional.h"

#include <errno.h>
#include <fcntl.h>
#include <libevdev/libevdev.h>
#include <time.h>
#include <unistd.h>

#define DEVICE_TYPE "lcd.evdev"

enum { MICROSECONDS = 1000000 };

/* It is closed while `evdev` is NULL. */
struct device {
    struct libevdev *evdev;
    bool syncing; /* the kernel dropped events, and libevdev is making up for them */
};

static struct device *check_device(lua_State *L)
{
    struct device *device = luaL_checkudata(L, 1, DEVICE_TYPE);
    if (!device->evdev)
        lcd_misuse(L, "this input is closed");
    return device;
}

static int evdev_open(lua_State *L)
{
    const char *path = lcd_check_name(L, 1, "path");
    struct device *device = lcd_new_handle(L, DEVICE_TYPE, sizeof *device);
    int file = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    int cause = file < 0 ? errno : -libevdev_new_from_fd(file, &device->evdev);
    if (cause != 0) {
        struct lcd_error error;
        if (file >= 0)
            close(file);
        errno = cause;
        lcd_fail_device(&error, path, "input");
        lcd_raise(L, &error);
    }
    libevdev_set_clock_id(device->evdev, CLOCK_MONOTONIC);
    return 1;
}

static int device_name(lua_State *L)
{
    lua_pushstring(L, libevdev_get_name(check_device(L)->evdev));
    return 1;
}

static int device_descriptor(lua_State *L)
{
    lua_pushinteger(L, libevdev_get_fd(check_device(L)->evdev));
    return 1;
}

static int device_is_pointer(lua_State *L)
{
    const struct libevdev *evdev = check_device(L)->evdev;
    lua_pushboolean(L, libevdev_has_event_code(evdev, EV_REL, REL_X) &&
                           libevdev_has_event_code(evdev, EV_REL, REL_Y));
    return 1;
}

/* Returns a negative errno, or 0 with an event. */
static int next_event(struct device *device, struct input_event *event)
{
    if (device->syncing) {
        if (libevdev_next_event(device->evdev, LIBEVDEV_READ_FLAG_SYNC, event) >= 0)
            return 0;
        device->syncing = false;
    }
    int status = libevdev_next_event(device->evdev, LIBEVDEV_READ_FLAG_NORMAL, event);
    device->syncing = status == LIBEVDEV_READ_STATUS_SYNC;
    return status < 0 ? status : 0;
}

static int device_read(lua_State *L)
{
    struct input_event event;
    int status = next_event(check_device(L), &event);
    if (status == -EAGAIN || status == -EINTR)
        return 0;
    if (status < 0) {
        lua_pushboolean(L, false);
        return 1;
    }
    const char *name = libevdev_event_code_get_name(event.type, event.code);
    if (name)
        lua_pushstring(L, name);
    else
        lua_pushfstring(L, "%s_%d", event.type == EV_KEY ? "KEY_CODE" : "OTHER", (int)event.code);
    lua_pushinteger(L, event.value);
    lua_pushnumber(L, (lua_Number)event.input_event_sec +
                          (lua_Number)event.input_event_usec / MICROSECONDS);
    return 3;
}

static int device_close(lua_State *L)
{
    struct device *device = luaL_checkudata(L, 1, DEVICE_TYPE);
    if (device->evdev) {
        close(libevdev_get_fd(device->evdev));
        libevdev_free(device->evdev);
    }
    device->evdev = NULL;
    return 0;
}

int luaopen_lcd_optional_evdev(lua_State *L)
{
    static const luaL_Reg functions[] = {{"open", evdev_open}, {NULL, NULL}};
    static const luaL_Reg methods[] = {
        {"name", device_name}, {"descriptor", device_descriptor}, {"is_pointer", device_is_pointer},
        {"read", device_read}, {"close", device_close},           {NULL, NULL},
    };
    lcd_define_type(L, DEVICE_TYPE, methods);
    luaL_newlib(L, functions);
    return 1;
}
