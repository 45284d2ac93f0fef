#include "port/expander.h"

/* As an MCP23008 numbers them. So does an MCP23017 in bank 1, with port B 0x10 higher. In bank 0
 * it puts each register's two ports side by side. */
enum { IODIR = 0x00, IPOL = 0x01, IOCON = 0x05, GPPU = 0x06, GPIO = 0x09, BANK_0_IOCON = 0x0A };
enum { IOCON_BANK = 0x80, IOCON_SEQOP = 0x20, BOTH_PORTS = LCD_PORT_A | LCD_PORT_B };

static uint8_t address_of(const struct lcd_expander *expander, unsigned number, unsigned port)
{
    return (uint8_t)(expander->streamed == BOTH_PORTS ? number << 1 | port : port << 4 | number);
}

/* With SEQOP the pointer stays where it is in bank 1, and goes from port to port in bank 0. */
static uint8_t mode_of(const struct lcd_expander *expander)
{
    bool banked = expander->chip == LCD_MCP23017 && expander->streamed != BOTH_PORTS;
    return IOCON_SEQOP | (banked ? IOCON_BANK : 0);
}

static bool put(struct lcd_expander *expander, uint8_t address, unsigned value)
{
    const uint8_t message[] = {address, (uint8_t)value};
    ++*expander->calls;
    return expander->device->write(expander->device, message, sizeof message);
}

static bool get(struct lcd_expander *expander, uint8_t address, uint8_t *value)
{
    int from = expander->chip == LCD_PCF8574 ? LCD_I2C_NO_REGISTER : address;
    ++*expander->calls;
    return expander->device->read(expander->device, from, value);
}

static bool put_ports(struct lcd_expander *expander, unsigned number, unsigned wanted,
                      unsigned value)
{
    return (!(wanted & LCD_PORT_A) || put(expander, address_of(expander, number, 0), value)) &&
           (!(wanted & LCD_PORT_B) || put(expander, address_of(expander, number, 1), value >> 8));
}

bool lcd_expander_prepare(struct lcd_expander *expander)
{
    if (expander->chip != LCD_MCP23017)
        return expander->chip == LCD_PCF8574 || put(expander, IOCON, mode_of(expander));
    /* The first write reaches bank 0 from bank 1, and in bank 0 only turns interrupts off. */
    return put(expander, IOCON, 0) && put(expander, BANK_0_IOCON, mode_of(expander)) &&
           put_ports(expander, IPOL, BOTH_PORTS, 0) &&
           put_ports(expander, GPPU, expander->buttons, expander->buttons);
}

bool lcd_expander_is_prepared(struct lcd_expander *expander, bool *prepared)
{
    uint8_t mode = 0;
    bool answered = get(expander, address_of(expander, IOCON, 0), &mode);
    *prepared = mode == mode_of(expander);
    return answered;
}

void lcd_expander_leave(struct lcd_expander *expander)
{
    if (expander->chip == LCD_MCP23017)
        put(expander, address_of(expander, IOCON, 0), 0);
}

bool lcd_expander_stream(struct lcd_expander *expander, uint8_t *bytes, size_t count)
{
    struct lcd_i2c *device = expander->device;
    size_t header = expander->chip != LCD_PCF8574, largest = device->largest;
    for (size_t done = 0; done < count;) {
        size_t room = device->largest - header, part = count - done < room ? count - done : room;
        bool to_b = expander->streamed == LCD_PORT_B || done % lcd_expander_width(expander) == 1;
        uint8_t *start = bytes + done;
        start[-1] = address_of(expander, GPIO, to_b);
        ++*expander->calls;
        if (device->write(device, start - header, header + part)) {
            done += part;
        } else if (!lcd_i2c_shorten(device, header + part)) {
            device->largest = largest; /* its length was not the cause */
            return false;
        }
    }
    return true;
}

static bool get_ports(struct lcd_expander *expander, unsigned number, unsigned wanted,
                      unsigned *value)
{
    uint8_t a = 0, b = 0;
    bool answered =
        (!(wanted & LCD_PORT_A) || get(expander, address_of(expander, number, 0), &a)) &&
        (!(wanted & LCD_PORT_B) || get(expander, address_of(expander, number, 1), &b));
    *value = (unsigned)b << 8 | a;
    return answered;
}

bool lcd_expander_read(struct lcd_expander *expander, unsigned wanted, unsigned *pins)
{
    return get_ports(expander, GPIO, wanted, pins);
}

bool lcd_expander_inputs(struct lcd_expander *expander, unsigned wanted, unsigned *inputs)
{
    return get_ports(expander, IODIR, wanted, inputs);
}

bool lcd_expander_latch(struct lcd_expander *expander, unsigned wanted, unsigned pins)
{
    return put_ports(expander, GPIO, wanted, pins);
}

bool lcd_expander_direct(struct lcd_expander *expander, unsigned wanted, unsigned outputs)
{
    return expander->chip == LCD_PCF8574 ||
           put_ports(expander, IODIR, wanted, ~outputs | expander->buttons);
}
