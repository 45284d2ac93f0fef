#include "port/native.h"

#include <stdlib.h>

enum { CONTROL_RS = 0x40 };

struct native {
    struct lcd_port port;
    struct lcd_i2c *device;
};

static bool native_send(struct lcd_port *port, bool rs, uint8_t byte)
{
    struct lcd_i2c *device = ((struct native *)port)->device;
    const uint8_t message[] = {rs ? CONTROL_RS : 0, byte};
    port->calls++;
    return device->write(device, message, sizeof message) || lcd_i2c_fail(device, &port->error);
}

/* It has no lines. */
static bool native_set(struct lcd_port *port, lcd_levels levels)
{
    (void)port;
    (void)levels;
    return true;
}

/* It can lose power, and has nothing of its own to set up again. */
static void native_doubt(struct lcd_port *port)
{
    (void)port;
}

static void native_close(struct lcd_port *port)
{
    struct native *native = (struct native *)port;
    native->device->close(native->device);
    free(native);
}

static const struct lcd_port_ops native_ops = {
    .set = native_set, .send = native_send, .close = native_close, .doubt = native_doubt};

struct lcd_port *lcd_native_open(struct lcd_i2c *device, struct lcd_error *error)
{
    struct native *native = malloc(sizeof *native);
    if (!native)
        lcd_fail_memory(error);
    if (!native || !lcd_i2c_takes_pairs(device, error)) {
        free(native);
        device->close(device);
        return NULL;
    }
    *native = (struct native){
        {.ops = &native_ops, .clock = device->clock, .wired = LCD_WHOLE_BYTES}, device};
    return &native->port;
}
