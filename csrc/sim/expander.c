#include "sim/expander.h"

#include "sim/model.h"

#include <string.h>

enum { IODIR = 0x00, IPOL = 0x01, IOCON = 0x05, GPPU = 0x06, GPIO = 0x09, OLAT = 0x0A };
enum { IOCON_BANK = 0x80, IOCON_SEQOP = 0x20 };
enum { CONTROL_ONE_BYTE = 0x80, CONTROL_RS = 0x40 };
enum { BYTE_CLOCKS = 9, START_AND_STOP_CLOCKS = 2, ALL_PINS = 0xFFFF };

static unsigned both_ports(const struct lcd_sim_expander *expander, int number)
{
    return (unsigned)expander->registers[1][number] << 8 | expander->registers[0][number];
}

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
    if (expander->chip != LCD_SIM_PCF8574)
        return signals_on(expander, ~both_ports(expander, IODIR));
    /* A PCF8574's high is only a pull-up, which the module's data outputs can overcome. */
    lcd_levels pulled_up = signals_on(expander, both_ports(expander, OLAT)) & LCD_DATA;
    return signals_on(expander, ALL_PINS) & ~pulled_up;
}

static void update_pins(struct lcd_sim_expander *expander)
{
    if (expander->buttons & ~both_ports(expander, IODIR))
        expander->sim->counts.broken[LCD_RULE_CONTENTION]++;
    lcd_sim_drive(expander->sim, signals_on(expander, both_ports(expander, OLAT)),
                  driven_signals(expander));
}

void lcd_sim_expander_power_on(struct lcd_sim_expander *expander)
{
    memset(expander->registers, 0, sizeof expander->registers);
    for (int index = 0; index < expander->neighbour_count; index++)
        if (expander->neighbours[index].shares_supply)
            lcd_sim_neighbour_power_on(&expander->neighbours[index]);
    expander->pointer = 0;
    expander->registers[0][IODIR] = expander->registers[1][IODIR] = 0xFF;
    if (expander->chip == LCD_SIM_PCF8574) {
        expander->registers[0][OLAT] = 0xFF;
        expander->sim->spec.pulled_up = signals_on(expander, ALL_PINS);
    }
    if (expander->chip == LCD_SIM_NATIVE)
        return;
    struct lcd_sim_counts before = expander->sim->counts;
    update_pins(expander);
    expander->sim->counts = before; /* the supply rising is not a bus cycle */
}

static void clock_byte(struct lcd_sim_expander *expander)
{
    expander->sim->now += BYTE_CLOCKS * expander->bit_time;
    expander->sim->counts.i2c_bytes++;
}

struct lcd_sim_neighbour *lcd_sim_expander_neighbour(struct lcd_sim_expander *expander, int address)
{
    for (int index = 0; index < expander->neighbour_count; index++)
        if (expander->neighbours[index].address == address)
            return &expander->neighbours[index];
    return NULL;
}

bool lcd_sim_expander_answers(struct lcd_sim_expander *expander, int address, bool reading)
{
    const struct lcd_sim_neighbour *neighbour = lcd_sim_expander_neighbour(expander, address);
    if (neighbour || address != expander->address)
        return neighbour && !(reading && neighbour->mute);
    if (expander->chip != LCD_SIM_NATIVE)
        return true;
    const struct lcd_sim_model *model = expander->sim->spec.model;
    if (reading && !model->answers_i2c)
        expander->sim->counts.broken[LCD_RULE_UNDEFINED_INSTRUCTION]++;
    return !model->selected || model->selected(expander->sim, 0);
}

static bool start_message(struct lcd_sim_expander *expander, int address, bool reading)
{
    if (!lcd_sim_call(expander->sim, START_AND_STOP_CLOCKS * expander->bit_time))
        return false;
    clock_byte(expander);
    return lcd_sim_expander_answers(expander, address, reading);
}

/* The register that the pointer names, if there is one. The pointer then moves on. */
static bool next_register(struct lcd_sim_expander *expander, unsigned *port, unsigned *number)
{
    unsigned mode = expander->registers[0][IOCON], at = expander->pointer;
    bool wide = expander->chip == LCD_SIM_MCP23017, paired = wide && !(mode & IOCON_BANK);
    *port = paired ? at % 2 : at / 16;
    *number = paired ? at / 2 : at % 16;
    if (mode & IOCON_SEQOP)
        expander->pointer = paired ? at ^ 1 : at;
    else if (*number == OLAT && (!paired || *port == 1))
        expander->pointer = wide && !paired && *port == 0 ? 16 : 0;
    else
        expander->pointer = at + 1;
    return *port <= wide && *number < LCD_SIM_REGISTERS;
}

static void store(struct lcd_sim_expander *expander, uint8_t byte)
{
    unsigned port = 0, number = OLAT;
    if (expander->chip != LCD_SIM_PCF8574 && !next_register(expander, &port, &number))
        return;
    expander->registers[number == IOCON ? 0 : port][number == GPIO ? OLAT : number] = byte;
    update_pins(expander);
}

bool lcd_sim_expander_write(struct lcd_sim_expander *expander, int address, const uint8_t *bytes,
                            size_t count)
{
    if (!start_message(expander, address, false))
        return false;
    struct lcd_sim_neighbour *neighbour = lcd_sim_expander_neighbour(expander, address);
    int control = -1;
    for (size_t i = 0; i < count; i++) {
        clock_byte(expander);
        if (neighbour) {
            lcd_sim_neighbour_take(neighbour, i, bytes[i], expander->sim->now);
        } else if (expander->chip == LCD_SIM_NATIVE && control < 0) {
            control = bytes[i];
            expander->pointer = bytes[i];
        } else if (expander->chip == LCD_SIM_NATIVE) {
            lcd_sim_take_byte(expander->sim, control & CONTROL_RS, bytes[i]);
            control = control & CONTROL_ONE_BYTE ? -1 : control;
        } else if (expander->chip != LCD_SIM_PCF8574 && i == 0) {
            expander->pointer = bytes[0];
        } else {
            store(expander, bytes[i]);
        }
    }
    return true;
}

static unsigned sample_pins(struct lcd_sim_expander *expander)
{
    struct lcd_sim *sim = expander->sim;
    lcd_levels floating = (sim->pins & ~LCD_DATA) | lcd_sim_sample(sim);
    lcd_levels levels = (sim->board & sim->board_drives) | (floating & ~sim->board_drives);
    if (expander->npn && expander->chip == LCD_SIM_PCF8574)
        levels &= ~LCD_BIT(LCD_BACKLIGHT);
    unsigned loose = both_ports(expander, OLAT) & ~expander->buttons;
    unsigned pins = loose | (both_ports(expander, GPPU) & ~expander->pressed);
    for (int pin = 0; pin < LCD_SIM_EXPANDER_PINS; pin++)
        if (expander->signals[pin] >= 0)
            pins = (pins & ~(1U << pin)) | (levels >> expander->signals[pin] & 1) << pin;
    return pins ^ both_ports(expander, IPOL);
}

static uint8_t give(struct lcd_sim_expander *expander)
{
    struct lcd_sim *sim = expander->sim;
    if (expander->chip == LCD_SIM_NATIVE && sim->spec.model->answers_i2c)
        return lcd_sim_give_byte(sim, expander->pointer & CONTROL_RS);
    unsigned port = 0, number = GPIO;
    if (expander->chip != LCD_SIM_PCF8574 && !next_register(expander, &port, &number))
        return 0;
    if (number == GPIO)
        return (uint8_t)(sample_pins(expander) >> 8 * port);
    return expander->registers[number == IOCON ? 0 : port][number];
}

bool lcd_sim_expander_read(struct lcd_sim_expander *expander, int address, uint8_t *bytes,
                           size_t count)
{
    if (!start_message(expander, address, true))
        return false;
    const struct lcd_sim_neighbour *neighbour = lcd_sim_expander_neighbour(expander, address);
    for (size_t i = 0; i < count; i++) {
        bytes[i] = neighbour ? lcd_sim_neighbour_give(neighbour, i) : give(expander);
        clock_byte(expander);
    }
    return true;
}
