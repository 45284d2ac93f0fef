#include "port/burst.h"

#include <errno.h>
#include <stdlib.h>

enum { CONTROL_COMMANDS = 0x00, CONTROL_DATA = 0x40, LONGEST_RUN = 1024 };

struct burst {
    struct lcd_port port;
    struct lcd_port *lines;
    struct lcd_i2c *i2c; /* one of these two is NULL */
    struct lcd_spi *spi;
    lcd_ns bit_time, reset;
    lcd_levels levels;
    bool rs; /* of the bytes that are queued */
    size_t queued;
    uint8_t message[1 + LONGEST_RUN]; /* the first byte is for a control byte */
};

static bool move_lines(struct burst *burst, lcd_levels levels)
{
    burst->levels = levels;
    return lcd_port_set_beside(&burst->port, burst->lines, levels);
}

static bool send_on_spi(struct burst *burst, size_t count)
{
    lcd_levels others = burst->levels & ~LCD_BIT(LCD_DC);
    if (!move_lines(burst, burst->rs ? others | LCD_BIT(LCD_DC) : others))
        return false;
    burst->port.calls++;
    struct lcd_spi_pace pace = {.bit_time = burst->bit_time, .frame = 1};
    return burst->spi->write(burst->spi, burst->message + 1, count, pace, &burst->port.error);
}

/* Each part's control byte overwrites the last byte of the part before it, which has gone. */
static bool send_on_i2c(struct burst *burst, size_t count)
{
    struct lcd_i2c *device = burst->i2c;
    size_t largest = device->largest;
    for (size_t done = 0; done < count;) {
        size_t room = device->largest - 1;
        size_t part = count - done < room ? count - done : room;
        burst->message[done] = burst->rs ? CONTROL_DATA : CONTROL_COMMANDS;
        burst->port.calls++;
        if (device->write(device, burst->message + done, 1 + part)) {
            done += part;
        } else if (!lcd_i2c_shorten(device, 1 + part)) {
            device->largest = largest; /* its length was not the cause */
            return lcd_i2c_fail(device, &burst->port.error);
        }
    }
    return true;
}

static bool burst_drain(struct lcd_port *port)
{
    struct burst *burst = (struct burst *)port;
    size_t count = burst->queued;
    burst->queued = 0;
    if (count == 0)
        return true;
    return burst->i2c ? send_on_i2c(burst, count) : send_on_spi(burst, count);
}

static bool burst_send(struct lcd_port *port, bool rs, uint8_t byte)
{
    struct burst *burst = (struct burst *)port;
    if ((rs != burst->rs || burst->queued == LONGEST_RUN) && !burst_drain(port))
        return false;
    burst->rs = rs;
    burst->message[++burst->queued] = byte;
    return true;
}

/* An adapter that cannot read them all at once reads them one by one. */
static bool read_bytes(struct burst *burst, uint8_t *bytes, size_t count)
{
    struct lcd_i2c *device = burst->i2c;
    burst->port.calls++;
    if (device->read_run(device, bytes, count))
        return true;
    if (errno != EOPNOTSUPP && errno != EINVAL)
        return false;
    for (size_t i = 0; i < count; i++) {
        burst->port.calls++;
        if (!device->read(device, LCD_I2C_NO_REGISTER, &bytes[i]))
            return false;
    }
    return true;
}

static bool burst_receive(struct lcd_port *port, bool rs, uint8_t *bytes, size_t count)
{
    struct burst *burst = (struct burst *)port;
    const uint8_t control = rs ? CONTROL_DATA : CONTROL_COMMANDS;
    if (!burst_drain(port))
        return false;
    port->calls++;
    return (burst->i2c->write(burst->i2c, &control, 1) && read_bytes(burst, bytes, count)) ||
           lcd_i2c_fail(burst->i2c, &port->error);
}

static bool burst_set(struct lcd_port *port, lcd_levels levels)
{
    return burst_drain(port) && move_lines((struct burst *)port, levels);
}

static void pause_for_reset(struct burst *burst)
{
    lcd_port_wait(&burst->port, lcd_clock_now(burst->port.clock) + burst->reset);
}

/* A reset blanks the glass, so only a module that does not answer gets one. If the line cannot be
 * moved, the next message says that the module does not answer. */
static void reset_if_silent(struct lcd_port *port)
{
    struct burst *burst = (struct burst *)port;
    uint8_t status;
    if (!(port->wired & LCD_BIT(LCD_RST)) ||
        burst->i2c->read(burst->i2c, LCD_I2C_NO_REGISTER, &status))
        return;
    move_lines(burst, burst->levels & ~LCD_BIT(LCD_RST));
    pause_for_reset(burst);
    move_lines(burst, burst->levels | LCD_BIT(LCD_RST));
    pause_for_reset(burst);
}

static void burst_close(struct lcd_port *port)
{
    struct burst *burst = (struct burst *)port;
    burst->lines->ops->close(burst->lines);
    if (burst->i2c)
        burst->i2c->close(burst->i2c);
    else
        burst->spi->close(burst->spi);
    free(burst);
}

static const struct lcd_port_ops i2c_ops = {.set = burst_set,
                                            .send = burst_send,
                                            .receive = burst_receive,
                                            .drain = burst_drain,
                                            .doubt = reset_if_silent,
                                            .close = burst_close};
static const struct lcd_port_ops spi_ops = {
    .set = burst_set, .send = burst_send, .drain = burst_drain, .close = burst_close};

/* Takes over `lines`, and closes them on failure. */
static struct burst *open_beside(struct lcd_port *lines, struct lcd_error *error)
{
    struct burst *burst = calloc(1, sizeof *burst);
    if (!burst) {
        lines->ops->close(lines);
        lcd_fail_memory(error);
        return NULL;
    }
    burst->lines = lines;
    burst->levels = burst->port.levels = lines->levels;
    burst->port.wired = lines->wired | LCD_WHOLE_BYTES;
    return burst;
}

struct lcd_port *lcd_burst_open_i2c(struct lcd_i2c *device, struct lcd_port *lines, bool readable,
                                    lcd_ns reset, struct lcd_error *error)
{
    struct burst *burst = open_beside(lines, error);
    if (!burst) {
        device->close(device);
        return NULL;
    }
    burst->i2c = device;
    burst->reset = reset;
    burst->port.ops = &i2c_ops;
    burst->port.clock = device->clock;
    burst->port.readable = readable;
    if (lcd_i2c_takes_pairs(device, error))
        return &burst->port;
    burst_close(&burst->port);
    return NULL;
}

struct lcd_port *lcd_burst_open_spi(struct lcd_spi *device, struct lcd_port *lines, lcd_ns bit_time,
                                    struct lcd_error *error)
{
    struct burst *burst = open_beside(lines, error);
    if (!burst) {
        device->close(device);
        return NULL;
    }
    burst->spi = device;
    burst->bit_time = bit_time;
    burst->port.ops = &spi_ops;
    burst->port.clock = device->clock;
    return &burst->port;
}
