#include "sim/expander.h"

#include <string.h>

enum { IODIR = 0x00, IOCON = 0x05, GPIO = 0x09, OLAT = 0x0A, IOCON_SEQOP = 0x20 };
enum { BYTE_CLOCKS = 9, START_AND_STOP_CLOCKS = 2 };

/* The board's signals that are on the given pins. */
static lcd_levels signals_on(const struct lcd_sim_expander *expander, unsigned pins)
{
    lcd_levels levels = 0;
    for (int pin = 0; pin < LCD_SIM_EXPANDER_PINS; pin++)
        if (expander->signals[pin] >= 0 && pins >> pin & 1)
            levels |= LCD_BIT(expander->signals[pin]);
    return levels;
}

static lcd_levels driven_signals(const struct lcd_sim_expander *expander)
{
    if (expander->mcp23008)
        return signals_on(expander, ~expander->registers[IODIR] & 0xFFU);
    /* A PCF8574's high is only a pull-up, which the module's data outputs can overcome. */
    lcd_levels pulled_up = signals_on(expander, expander->registers[OLAT]) & LCD_DATA;
    return signals_on(expander, 0xFF) & ~pulled_up;
}

static void update_pins(struct lcd_sim_expander *expander)
{
    lcd_sim_drive(expander->sim, signals_on(expander, expander->registers[OLAT]),
                  driven_signals(expander));
}

void lcd_sim_expander_power_on(struct lcd_sim_expander *expander)
{
    memset(expander->registers, 0, sizeof expander->registers);
    expander->registers[expander->mcp23008 ? IODIR : OLAT] = 0xFF;
    if (!expander->mcp23008)
        expander->sim->spec.pulled_up = signals_on(expander, 0xFF);
    struct lcd_sim_counts before = expander->sim->counts;
    update_pins(expander);
    expander->sim->counts = before; /* the supply rising is not a bus cycle */
}

static void clock_byte(struct lcd_sim_expander *expander)
{
    expander->sim->now += BYTE_CLOCKS * expander->bit_time;
    expander->sim->counts.i2c_bytes++;
}

static bool start_message(struct lcd_sim_expander *expander)
{
    if (!lcd_sim_call(expander->sim, START_AND_STOP_CLOCKS * expander->bit_time))
        return false;
    clock_byte(expander);
    return true;
}

static void store(struct lcd_sim_expander *expander, uint8_t byte)
{
    bool to_latch = !expander->mcp23008 || expander->pointer == GPIO;
    expander->registers[to_latch ? OLAT : expander->pointer] = byte;
    if (!(expander->registers[IOCON] & IOCON_SEQOP))
        expander->pointer = (expander->pointer + 1) % LCD_SIM_MCP23008_REGISTERS;
    update_pins(expander);
}

bool lcd_sim_expander_write(struct lcd_sim_expander *expander, const uint8_t *bytes, size_t count)
{
    if (!start_message(expander))
        return false;
    for (size_t i = 0; i < count; i++) {
        clock_byte(expander);
        if (expander->mcp23008 && i == 0)
            expander->pointer = bytes[0] % LCD_SIM_MCP23008_REGISTERS;
        else
            store(expander, bytes[i]);
    }
    return true;
}

static uint8_t sample_pins(struct lcd_sim_expander *expander)
{
    struct lcd_sim *sim = expander->sim;
    lcd_levels floating = (sim->pins & ~LCD_DATA) | lcd_sim_sample(sim);
    lcd_levels levels = (sim->board & sim->board_drives) | (floating & ~sim->board_drives);
    if (expander->npn && !expander->mcp23008)
        levels &= ~LCD_BIT(LCD_BACKLIGHT);
    unsigned pins = 0;
    for (int pin = 0; pin < LCD_SIM_EXPANDER_PINS; pin++) {
        lcd_levels signal = signals_on(expander, 1U << pin);
        pins |= (signal ? levels & signal : expander->registers[OLAT] >> pin & 1U) ? 1U << pin : 0;
    }
    return (uint8_t)pins;
}

bool lcd_sim_expander_read(struct lcd_sim_expander *expander, uint8_t *byte)
{
    if (!start_message(expander))
        return false;
    bool from_pins = !expander->mcp23008 || expander->pointer == GPIO;
    *byte = from_pins ? sample_pins(expander) : expander->registers[expander->pointer];
    clock_byte(expander);
    return true;
}
