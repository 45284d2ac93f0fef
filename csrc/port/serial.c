#include "port/serial.h"

#include "base/range.h"
#include "port/timeline.h"

#include <errno.h>
#include <stdlib.h>

/* Between an edge of the select and one of the clock, with room for a level shifter. */
#define SELECT_MARGIN (2 * LCD_US)

enum { FRAME_SIZE = 3, SYNC = 0xF8, SYNC_RS = 0x02, HIGH_HALF = 0xF0 };

struct serial {
    struct lcd_port port;
    struct lcd_spi *device;
    struct lcd_port *lines;
    struct lcd_spi_pace pace;
    lcd_ns least_bit_time, frame_time;
    lcd_levels levels;
    struct lcd_timeline line;
    uint8_t message[LCD_SPI_MAX_MESSAGE];
};

/* A low select resets the controller's count of bits. The datasheet forbids the clock and the data
 * to move while it is low, so it falls only after a message, when the clock rests low. */
static bool select_module(struct serial *serial, bool selected)
{
    struct lcd_port *port = &serial->port;
    if (!(port->wired & LCD_BIT(LCD_CS)))
        return true;
    lcd_port_wait(port, lcd_clock_now(port->clock) + SELECT_MARGIN);
    bool moved =
        lcd_port_set_beside(port, serial->lines, serial->levels | (selected ? LCD_BIT(LCD_CS) : 0));
    lcd_port_wait(port, lcd_clock_now(port->clock) + SELECT_MARGIN);
    return moved;
}

static lcd_ns serial_now(struct lcd_port *port)
{
    return lcd_timeline_now(&((struct serial *)port)->line, port->clock);
}

/* Nothing tells the slowest clock that a bus has, so each refusal makes ours a fifth quicker. */
static bool send_message(struct serial *serial)
{
    struct lcd_spi *device = serial->device;
    struct lcd_spi_pace pace = serial->pace;
    lcd_ns least = serial->least_bit_time;
    while (
        !device->write(device, serial->message, serial->line.queued, pace, &serial->port.error)) {
        if (errno != EINVAL || pace.bit_time == least)
            return false;
        pace.bit_time = lcd_max(pace.bit_time * 5 / 6, least);
        pace.pause = serial->frame_time - 8 * (lcd_ns)pace.frame * pace.bit_time;
    }
    serial->pace = pace;
    return true;
}

static bool serial_drain(struct lcd_port *port)
{
    struct serial *serial = (struct serial *)port;
    if (serial->line.queued == 0)
        return true;
    port->calls++;
    bool sent = select_module(serial, true) && send_message(serial) && select_module(serial, false);
    lcd_timeline_sent(&serial->line, port->clock);
    return sent;
}

/* Within a message, the next frame's own time counts towards the wait. */
static bool serial_hold_until(struct lcd_port *port, lcd_ns deadline)
{
    struct serial *serial = (struct serial *)port;
    lcd_ns missing = deadline - serial_now(port);
    if (missing <= (serial->line.queued > 0 ? serial->frame_time : 0))
        return true;
    if (!serial_drain(port))
        return false;
    lcd_port_wait(port, serial->line.idle_since + missing);
    return true;
}

/* One start byte is reported to serve many bytes. The datasheet has one for each, which also brings
 * the framing back after noise, and costs no time, since the controller sets the pace. */
static bool serial_send(struct lcd_port *port, bool rs, uint8_t byte)
{
    struct serial *serial = (struct serial *)port;
    if (serial->line.queued + FRAME_SIZE > sizeof serial->message && !serial_drain(port))
        return false;
    uint8_t *frame = serial->message + serial->line.queued;
    frame[0] = SYNC | (rs ? SYNC_RS : 0);
    frame[1] = byte & HIGH_HALF;
    frame[2] = (uint8_t)(byte << 4);
    lcd_timeline_add(&serial->line, port->clock, FRAME_SIZE, serial->frame_time);
    return true;
}

static bool serial_set(struct lcd_port *port, lcd_levels levels)
{
    struct serial *serial = (struct serial *)port;
    if (!serial_drain(port))
        return false;
    serial->levels = levels;
    return lcd_port_set_beside(port, serial->lines, levels);
}

static void serial_close(struct lcd_port *port)
{
    struct serial *serial = (struct serial *)port;
    serial->lines->ops->close(serial->lines);
    serial->device->close(serial->device);
    free(serial);
}

static const struct lcd_port_ops serial_ops = {
    .set = serial_set,
    .send = serial_send,
    .close = serial_close,
    .now = serial_now,
    .hold_until = serial_hold_until,
    .drain = serial_drain,
};

struct lcd_port *lcd_serial_open(struct lcd_spi *device, struct lcd_port *lines,
                                 lcd_ns least_bit_time, lcd_ns busy, struct lcd_error *error)
{
    struct serial *serial = calloc(1, sizeof *serial);
    if (!serial) {
        lines->ops->close(lines);
        device->close(device);
        lcd_fail_memory(error);
        return NULL;
    }
    lcd_ns bits = 8 * (lcd_ns)FRAME_SIZE;
    serial->device = device;
    serial->lines = lines;
    serial->least_bit_time = least_bit_time;
    serial->pace.bit_time = lcd_max((busy + bits - 1) / bits, least_bit_time);
    serial->pace.frame = FRAME_SIZE;
    serial->frame_time = bits * serial->pace.bit_time;
    serial->levels = lines->levels;
    serial->port = (struct lcd_port){.ops = &serial_ops,
                                     .clock = device->clock,
                                     .wired = lines->wired | LCD_WHOLE_BYTES,
                                     .levels = lines->levels};
    return &serial->port;
}
