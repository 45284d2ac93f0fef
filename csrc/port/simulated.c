#include "port/simulated.h"

#include <errno.h>
#include <stdlib.h>

struct lines {
    struct lcd_port port;
    struct lcd_sim *sim;
    lcd_ns call_time;
};

static bool call(struct lines *lines, int weight)
{
    lines->port.calls++;
    return lcd_sim_call(lines->sim, weight * lines->call_time) ||
           lcd_fail(&lines->port.error, "io", "a call to the simulated chip failed, as injected");
}

static bool set_group(struct lines *lines, lcd_levels group, lcd_levels levels)
{
    struct lcd_sim *sim = lines->sim;
    lcd_levels changed = (sim->board ^ levels) & group & sim->board_drives;
    if (!changed)
        return true;
    if (!call(lines, 1))
        return false;
    lcd_sim_drive(sim, sim->board ^ changed, sim->board_drives);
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
    lcd_sim_drive(lines->sim, lines->sim->board & ~LCD_DATA,
                  input ? port->wired & ~LCD_DATA : port->wired);
    return true;
}

static bool lines_get(struct lcd_port *port, uint8_t *data)
{
    struct lines *lines = (struct lines *)port;
    if (!call(lines, 1))
        return false;
    *data = lcd_sim_sample(lines->sim);
    return true;
}

static void lines_close(struct lcd_port *port)
{
    free(port);
}

static const struct lcd_port_ops lines_ops = {
    .set = lines_set, .turn = lines_turn, .get = lines_get, .close = lines_close};

struct lcd_port *lcd_simulated_lines(struct lcd_sim *sim, lcd_levels wired, lcd_levels levels,
                                     bool readable, lcd_ns call_time, struct lcd_error *error)
{
    struct lines *lines = malloc(sizeof *lines);
    if (!lines) {
        lcd_fail_memory(error);
        return NULL;
    }
    struct lcd_port port = {.ops = &lines_ops,
                            .clock = {&sim->now},
                            .wired = wired,
                            .levels = levels,
                            .readable = readable,
                            .data_apart = readable};
    *lines = (struct lines){port, sim, call_time};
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
};

static bool adapter_write(struct lcd_i2c *device, const uint8_t *bytes, size_t count)
{
    errno = EREMOTEIO;
    return lcd_sim_expander_write(((struct adapter *)device)->expander, bytes, count);
}

static bool adapter_read(struct lcd_i2c *device, int from_register, uint8_t *byte)
{
    uint8_t address = (uint8_t)from_register;
    errno = EREMOTEIO;
    return (from_register == LCD_I2C_NO_REGISTER || adapter_write(device, &address, 1)) &&
           lcd_sim_expander_read(((struct adapter *)device)->expander, byte);
}

static void adapter_close(struct lcd_i2c *device)
{
    free(device);
}

struct lcd_i2c *lcd_simulated_i2c(struct lcd_sim_expander *expander, size_t largest,
                                  struct lcd_error *error)
{
    struct adapter *adapter = malloc(sizeof *adapter);
    if (!adapter) {
        lcd_fail_memory(error);
        return NULL;
    }
    struct lcd_i2c device = {adapter_write, adapter_read,          adapter_close,
                             largest,       {&expander->sim->now}, "the simulated bus"};
    *adapter = (struct adapter){device, expander};
    return &adapter->device;
}
