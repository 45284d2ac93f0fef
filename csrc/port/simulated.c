#include "port/simulated.h"

#include "base/range.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

/* A link to the pins that sleeps, as a Raspberry Pi 5's does: the least time between two accesses,
 * the time after which it sleeps, and what waking then takes. Only the first has been reported. */
enum { LINK_PACE = 200, LINK_DOZE = 8000, LINK_WAKE = 2500 };

struct lines {
    struct lcd_port port;
    struct lcd_sim *sim;
    struct lcd_simulated_board board;
    lcd_ns last_access;
};

static bool call(struct lines *lines, int weight)
{
    struct lcd_port *port = &lines->port;
    port->calls++;
    /* On the simulator's own clock, catching up and waiting do nothing. */
    lines->sim->now = lcd_max(lines->sim->now, lcd_clock_now(port->clock));
    bool done = lcd_sim_call(lines->sim, weight * lines->board.call_time);
    lcd_port_wait(port, lines->sim->now);
    return done || lcd_fail(&port->error, "io", "a call to the simulated chip failed, as injected");
}

/* When an access that starts now reaches the pins. */
static lcd_ns arrival(struct lines *lines)
{
    lcd_ns now = lines->sim->now;
    if (!lines->board.lands_late)
        return now;
    lcd_ns waking = now - lines->last_access > LINK_DOZE ? LINK_WAKE : 0;
    return lines->last_access = lcd_max(now + waking, lines->last_access + LINK_PACE);
}

/* The module sees the change when it arrives, and the caller does not wait for that. */
static void post(struct lines *lines, lcd_levels levels, lcd_levels drives)
{
    lcd_ns now = lines->sim->now;
    lines->sim->now = arrival(lines);
    lcd_sim_drive(lines->sim, levels, drives);
    lines->sim->now = now;
}

static bool set_group(struct lines *lines, lcd_levels group, lcd_levels levels)
{
    struct lcd_sim *sim = lines->sim;
    lcd_levels changed = (sim->board ^ levels) & group & sim->board_drives;
    if (!changed)
        return true;
    if (!call(lines, 1))
        return false;
    post(lines, sim->board ^ changed, sim->board_drives);
    return true;
}

static bool lines_set(struct lcd_port *port, lcd_levels levels)
{
    lcd_levels apart = port->data_apart ? LCD_DATA : 0;
    return set_group((struct lines *)port, ~apart, levels) &&
           set_group((struct lines *)port, apart, levels);
}

static bool lines_turn(struct lcd_port *port, bool input)
{
    struct lines *lines = (struct lines *)port;
    if (!call(lines, __builtin_popcount(port->wired & LCD_DATA)))
        return false;
    post(lines, lines->sim->board & ~LCD_DATA, input ? port->wired & ~LCD_DATA : port->wired);
    return true;
}

static bool lines_land(struct lcd_port *port)
{
    struct lines *lines = (struct lines *)port;
    if (!call(lines, 1))
        return false;
    lines->sim->now = arrival(lines);
    lcd_port_wait(port, lines->sim->now);
    return true;
}

static bool lines_get(struct lcd_port *port, uint8_t *data)
{
    if (!lines_land(port))
        return false;
    *data = lcd_sim_sample(((struct lines *)port)->sim);
    return true;
}

static void lines_pull(struct lcd_port *port, bool up)
{
    struct lines *lines = (struct lines *)port;
    struct lcd_sim *sim = lines->sim;
    if (!call(lines, 1) || lines->board.fixed_pulls)
        return;
    lcd_levels data = port->wired & LCD_DATA;
    sim->spec.pulled_up = (sim->spec.pulled_up & ~data) | (up ? data : 0);
    sim->spec.pulled_down = (sim->spec.pulled_down & ~data) | (up ? 0 : data);
    post(lines, sim->board, sim->board_drives);
}

static void lines_close(struct lcd_port *port)
{
    struct lines *lines = (struct lines *)port;
    if (lines->board.lets_go) {
        lines->sim->now += LCD_US;
        post(lines, 0, 0);
    }
    free(lines);
}

static const struct lcd_port_ops lines_ops = {.set = lines_set,
                                              .turn = lines_turn,
                                              .get = lines_get,
                                              .close = lines_close,
                                              .land = lines_land,
                                              .pull = lines_pull};

struct lcd_port *lcd_simulated_lines(struct lcd_sim *sim, const struct lcd_simulated_board *board,
                                     lcd_levels levels, struct lcd_error *error)
{
    struct lines *lines = malloc(sizeof *lines);
    if (!lines) {
        lcd_fail_memory(error);
        return NULL;
    }
    lcd_levels wired = board->wired;
    struct lcd_port port = {.ops = &lines_ops,
                            .clock = {board->real_time ? NULL : &sim->now},
                            .wired = wired,
                            .levels = levels,
                            .readable = board->readable,
                            .data_apart = board->readable,
                            .lands_late = board->lands_late};
    *lines = (struct lines){port, sim, *board, 0};
    /* As on GPIO lines, E is taken first. */
    sim->now += LCD_MS;
    lcd_sim_drive(sim, sim->board & ~LCD_STROBES, sim->board_drives | (wired & LCD_STROBES));
    sim->now += LCD_US;
    lcd_sim_drive(sim, levels, wired);
    return &lines->port;
}

struct adapter {
    struct lcd_i2c device;
    struct lcd_sim_expander *expander;
    int address;
    size_t longest;
};

static bool adapter_write(struct lcd_i2c *device, const uint8_t *bytes, size_t count)
{
    const struct adapter *adapter = (struct adapter *)device;
    errno = count > adapter->longest ? EINVAL : EREMOTEIO;
    return count <= adapter->longest &&
           lcd_sim_expander_write(adapter->expander, adapter->address, bytes, count);
}

static bool adapter_read(struct lcd_i2c *device, int from_register, uint8_t *byte)
{
    const struct adapter *adapter = (struct adapter *)device;
    uint8_t pointer = (uint8_t)from_register;
    errno = EREMOTEIO;
    return (from_register == LCD_I2C_NO_REGISTER || adapter_write(device, &pointer, 1)) &&
           lcd_sim_expander_read(adapter->expander, adapter->address, byte, 1);
}

static bool adapter_read_run(struct lcd_i2c *device, uint8_t *bytes, size_t count)
{
    const struct adapter *adapter = (struct adapter *)device;
    bool refused = count > adapter->longest || count > device->largest;
    errno = refused ? EINVAL : EREMOTEIO;
    return !refused && lcd_sim_expander_read(adapter->expander, adapter->address, bytes, count);
}

static void adapter_close(struct lcd_i2c *device)
{
    free(device);
}

struct lcd_i2c *lcd_simulated_i2c(struct lcd_sim_expander *expander, int address,
                                  struct lcd_simulated_adapter limits, struct lcd_error *error)
{
    struct adapter *adapter = malloc(sizeof *adapter);
    if (!adapter) {
        lcd_fail_memory(error);
        return NULL;
    }
    struct lcd_i2c device = {.write = adapter_write,
                             .read = adapter_read,
                             .read_run = adapter_read_run,
                             .close = adapter_close,
                             .largest = limits.largest,
                             .byte_time = limits.byte_time,
                             .clock = {&expander->sim->now}};
    snprintf(device.name, sizeof device.name, "0x%02X on the simulated bus", (unsigned)address);
    *adapter = (struct adapter){device, expander, address, limits.longest};
    return &adapter->device;
}

struct spi {
    struct lcd_spi device;
    struct lcd_sim *sim;
    int64_t least_hz;
};

static bool spi_write(struct lcd_spi *device, const uint8_t *bytes, size_t count,
                      struct lcd_spi_pace pace, struct lcd_error *error)
{
    const struct spi *spi = (struct spi *)device;
    bool refused = LCD_SECOND / pace.bit_time < spi->least_hz;
    if (refused || !lcd_sim_call(spi->sim, LCD_US)) {
        lcd_fail(error, "io", "a message on the simulated bus failed, as injected");
        errno = refused ? EINVAL : EIO;
        return false;
    }
    for (size_t done = 0; done < count; done += pace.frame) {
        lcd_sim_clock_in(spi->sim, bytes + done, pace.frame, pace.bit_time);
        spi->sim->now += pace.pause;
    }
    return true;
}

static void spi_close(struct lcd_spi *device)
{
    free(device);
}

struct lcd_spi *lcd_simulated_spi(struct lcd_sim *sim, int64_t least_hz, struct lcd_error *error)
{
    struct spi *spi = malloc(sizeof *spi);
    if (!spi) {
        lcd_fail_memory(error);
        return NULL;
    }
    *spi = (struct spi){{spi_write, spi_close, {&sim->now}}, sim, least_hz};
    return &spi->device;
}
