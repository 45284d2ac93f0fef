#include "port/backpack.h"

#include "base/range.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MCP_IODIR = 0x00, MCP_IOCON = 0x05, MCP_GPIO = 0x09, MCP_SAME_REGISTER = 0x20 };

enum {
    MOST_PADDING = 40, /* beyond this many bytes, a wait ends the message and uses the clock */
    SHORT_MESSAGE = 32,
    TIMING_TRIES = 5,
};

/* Nine clocks at 100 kHz, 400 kHz and 1 MHz, and at the fastest that we allow for. */
static const lcd_ns standard_byte_times[] = {90000, 22500, 9000, 2000};

struct backpack {
    struct lcd_port port;
    struct lcd_i2c *device;
    struct lcd_backpack_wiring wiring;
    lcd_ns byte_time;
    lcd_ns now;        /* on the port's own time line: the last byte queued */
    lcd_ns idle_since; /* on the clock: when `now` last matched it, with nothing queued */
    uint8_t pins;      /* as the last byte leaves them */
    bool input;
    bool unsure; /* a failed message left the pins unknown */
    size_t queued;
    uint8_t message[1 + LCD_I2C_MAX_MESSAGE]; /* the first byte is for a register's address */
};

static uint8_t pins_for(const struct backpack *pack, lcd_levels levels)
{
    unsigned pins = 0;
    for (int signal = 0; signal < LCD_SIGNALS; signal++)
        if (pack->wiring.pins[signal] >= 0 && levels & LCD_BIT(signal))
            pins |= 1U << pack->wiring.pins[signal];
    return (uint8_t)pins;
}

static lcd_levels levels_for(const struct backpack *pack, uint8_t pins)
{
    lcd_levels levels = 0;
    for (int signal = 0; signal < LCD_SIGNALS; signal++)
        if (pins & pins_for(pack, LCD_BIT(signal)))
            levels |= LCD_BIT(signal);
    return levels;
}

static bool count_message(struct backpack *pack, bool sent)
{
    pack->port.calls++;
    if (sent)
        return true;
    pack->unsure = true;
    return lcd_i2c_fail(pack->device, &pack->port.error);
}

static bool write_register(struct backpack *pack, uint8_t address, uint8_t value)
{
    const uint8_t message[] = {address, value};
    return count_message(pack, pack->device->write(pack->device, message, sizeof message));
}

static bool read_pins(struct backpack *pack, uint8_t *pins)
{
    int from = pack->wiring.mcp23008 ? MCP_GPIO : LCD_I2C_NO_REGISTER;
    return count_message(pack, pack->device->read(pack->device, from, pins));
}

/* Sends the first `count` bytes of the queue, in as few messages as the adapter allows. */
static bool stream(struct backpack *pack, size_t count)
{
    struct lcd_i2c *device = pack->device;
    size_t header = pack->wiring.mcp23008;
    for (size_t done = 0; done < count;) {
        size_t room = device->largest - header, part = count - done < room ? count - done : room;
        pack->message[done] = MCP_GPIO; /* overwrites a byte that has been sent */
        bool sent = device->write(device, pack->message + done + 1 - header, header + part);
        if (!sent && errno == EOPNOTSUPP && header + part > SHORT_MESSAGE)
            device->largest = SHORT_MESSAGE; /* the adapter has a limit of its own */
        else if (count_message(pack, sent))
            done += part;
        else
            return false;
    }
    return true;
}

static lcd_ns backpack_now(struct lcd_port *port)
{
    struct backpack *pack = (struct backpack *)port;
    if (pack->queued == 0) {
        lcd_ns clock = lcd_clock_now(port->clock);
        pack->now += clock - pack->idle_since;
        pack->idle_since = clock;
    }
    return pack->now;
}

static bool backpack_drain(struct lcd_port *port)
{
    struct backpack *pack = (struct backpack *)port;
    size_t count = pack->queued;
    if (count == 0)
        return true;
    pack->queued = 0;
    bool sent = stream(pack, count);
    pack->idle_since = lcd_clock_now(port->clock);
    return sent;
}

static bool enqueue(struct backpack *pack, uint8_t pins)
{
    if (pack->queued == LCD_I2C_MAX_MESSAGE && !backpack_drain(&pack->port))
        return false;
    pack->now = backpack_now(&pack->port) + pack->byte_time;
    pack->message[++pack->queued] = pack->pins = pins;
    return true;
}

/* Whatever comes next takes a byte's time itself, which counts towards the wait. */
static bool backpack_hold_until(struct lcd_port *port, lcd_ns deadline)
{
    struct backpack *pack = (struct backpack *)port;
    lcd_ns missing = deadline - pack->byte_time - backpack_now(port);
    if (missing <= 0)
        return true;
    if (pack->queued > 0 && pack->device->largest >= SHORT_MESSAGE &&
        missing <= MOST_PADDING * pack->byte_time) {
        for (; missing > 0; missing -= pack->byte_time)
            if (!enqueue(pack, pack->pins))
                return false;
        return true;
    }
    if (!backpack_drain(port))
        return false;
    lcd_port_wait(port, pack->idle_since + missing);
    return true;
}

/* Lowers E and moves nothing else, from whatever state power, a killed program or a failed message
 * left. A PCF8574 powers up with E and R/W high, which is the middle of a read. */
static bool take_hold(struct backpack *pack)
{
    uint8_t pins;
    if (pack->wiring.mcp23008 && !write_register(pack, MCP_IOCON, MCP_SAME_REGISTER))
        return false;
    if (!read_pins(pack, &pins))
        return false;
    lcd_levels levels = levels_for(pack, pins) & ~LCD_STROBES & ~LCD_BIT(LCD_BACKLIGHT);
    if (levels & LCD_BIT(LCD_RW))
        levels |= LCD_DATA;
    levels |= levels_for(pack, pack->pins) & LCD_BIT(LCD_BACKLIGHT);
    pack->unsure = pack->input = false;
    return enqueue(pack, pins_for(pack, levels)) && backpack_drain(&pack->port) &&
           (!pack->wiring.mcp23008 || write_register(pack, MCP_IODIR, 0));
}

static bool backpack_set(struct lcd_port *port, lcd_levels levels)
{
    struct backpack *pack = (struct backpack *)port;
    if (pack->unsure && !take_hold(pack))
        return false;
    /* A PCF8574 has no directions: a pin that is high can be read. */
    return enqueue(pack, pins_for(pack, pack->input ? levels | LCD_DATA : levels));
}

static bool backpack_turn(struct lcd_port *port, bool input)
{
    struct backpack *pack = (struct backpack *)port;
    pack->input = input;
    if (!pack->wiring.mcp23008)
        return true;
    return backpack_drain(port) &&
           write_register(pack, MCP_IODIR, input ? pins_for(pack, LCD_DATA) : 0);
}

static bool backpack_get(struct lcd_port *port, uint8_t *data)
{
    struct backpack *pack = (struct backpack *)port;
    uint8_t pins, released = pack->pins | pins_for(pack, LCD_DATA);
    if (pack->pins != released && !enqueue(pack, released))
        return false;
    if (!backpack_drain(port) || !read_pins(pack, &pins))
        return false;
    *data = (uint8_t)levels_for(pack, pins);
    return true;
}

static void backpack_doubt(struct lcd_port *port)
{
    ((struct backpack *)port)->unsure = true;
}

static void backpack_close(struct lcd_port *port)
{
    struct backpack *pack = (struct backpack *)port;
    pack->device->close(pack->device);
    free(pack);
}

static const struct lcd_port_ops backpack_ops = {
    .set = backpack_set,
    .turn = backpack_turn,
    .get = backpack_get,
    .close = backpack_close,
    .now = backpack_now,
    .hold_until = backpack_hold_until,
    .drain = backpack_drain,
    .doubt = backpack_doubt,
};

/* The quickest of a few messages of `count` bytes that change nothing. */
static bool time_message(struct backpack *pack, size_t count, lcd_ns *quickest)
{
    *quickest = LCD_SECOND;
    for (int attempt = 0; attempt < TIMING_TRIES; attempt++) {
        memset(pack->message + 1, pack->pins, count);
        lcd_ns start = lcd_clock_now(pack->port.clock);
        if (!stream(pack, count))
            return false;
        *quickest = lcd_min(*quickest, lcd_clock_now(pack->port.clock) - start);
    }
    return true;
}

/* The estimate must never be too long. A bus between two standard speeds counts as the faster,
 * because a Raspberry Pi's I2C clock rises to its nominal speed with the core clock. */
static bool measure_byte_time(struct backpack *pack)
{
    const size_t count = SHORT_MESSAGE - 1, speeds = sizeof standard_byte_times / sizeof(lcd_ns);
    lcd_ns one, many;
    pack->byte_time = standard_byte_times[speeds - 1];
    if (pack->device->largest < SHORT_MESSAGE)
        return true;
    if (!time_message(pack, 1, &one) || !time_message(pack, count, &many))
        return false;
    lcd_ns measured = (many - one) / (lcd_ns)(count - 1);
    for (size_t i = 0; i < speeds; i++) {
        if (measured >= standard_byte_times[i] * 90 / 100) {
            pack->byte_time = lcd_min(measured, standard_byte_times[i]) * 98 / 100;
            break;
        }
    }
    return true;
}

struct lcd_port *lcd_backpack_open(struct lcd_i2c *device, const struct lcd_backpack_wiring *wiring,
                                   lcd_levels levels, struct lcd_error *error)
{
    struct backpack *pack = calloc(1, sizeof *pack);
    if (!pack) {
        device->close(device);
        lcd_fail_memory(error);
        return NULL;
    }
    pack->device = device;
    pack->wiring = *wiring;
    pack->pins = pins_for(pack, levels);
    pack->port = (struct lcd_port){.ops = &backpack_ops,
                                   .clock = device->clock,
                                   .wired = levels_for(pack, 0xFF),
                                   .readable = wiring->pins[LCD_RW] >= 0};
    if (wiring->mcp23008 && device->largest < 2) {
        lcd_fail(error, "io", "the adapter of %s cannot write to registers", device->name);
    } else if (take_hold(pack) && measure_byte_time(pack)) {
        pack->port.levels = levels_for(pack, pack->pins);
        return &pack->port;
    } else {
        *error = pack->port.error;
    }
    backpack_close(&pack->port);
    return NULL;
}
